import { findMap, sum } from '../../base/collections';
import { memoizeWeakly } from '../../base/memoize';
import { folderOf, nameOf } from '../../base/vault-path';
import type { Codebase } from '../../codebase/codebase';
import { mainSymbols } from '../../codebase/importance';
import { isTopLevel, isWithin } from '../../codebase/symbols';
import type { FileFacts, SymbolFacts } from '../../facts/facts';
import type { ProjectDocument } from '../../facts/project/documents';
import { docParagraph, ownWords, WORDS_ONLY } from '../../render/doc-comment';
import { code, emphasis, type Inline, sourceLink, type SourcePlace } from '../../render/document';
import { readBlocks } from '../../render/syntax';
import { allBlocks, plainText, sentences } from '../../render/walk';
import { simple } from './readme-opening';

export const MAX_SENTENCES = 3;
/** The name of a file or a folder at the start of a text, and what parts it from the words on it. */
const OPENING_NAME = /^([\w@.+/-]+)(?:\s*$|\s*[:–—]\s+|\s+-+\s+|(?=\s+[a-z]+s\s))/;

/** What a project's authors say that a file is for. */
export interface Purpose {
	words: Inline[];
	/** The document that says so, where it is not the file itself. */
	place?: SourcePlace;
	/** The symbol whose doc comment it is. */
	symbol?: SymbolFacts;
}

/** With the document that it is from. */
export function quoted({ words = [], place }: Partial<Purpose> = {}): Inline[] {
	return [...words, ...(place ? [' ', emphasis('(', sourceLink(place), ')')] : [])];
}

/** From its doc comment, a document's entry on it, or the doc comment of the symbol that it is all about. */
export function filePurpose(file: FileFacts, codebase: Codebase): Purpose | undefined {
	const words = ownWords(docParagraph(file.doc), file.path);
	if (words.length > 0) return { words };
	return (
		findMap(codebase.facts.project.documents, (document) => entryOn(file.path, document)) ??
		mainSymbolDoc(file, codebase)
	);
}

function entryOn(path: string, document: ProjectDocument): Purpose | undefined {
	const isBeside = folderOf(document.path) === folderOf(path) && document.text.includes(nameOf(path));
	return isBeside || document.mentions.includes(path) ? entryIn(document, path) : undefined;
}

/** What a document says of a file or a folder, where it lists them by name. */
export function entryIn(document: ProjectDocument, path: string): Purpose | undefined {
	const entry = entriesIn(document).find(({ name }) => `/${path}`.endsWith(`/${name}`));
	const words = ownWords(
		sentences(entry?.words ?? [])
			.slice(0, MAX_SENTENCES)
			.flat(),
		path,
	);
	return words.length > 0 ? { words, place: { path: document.path } } : undefined;
}

/** The paragraphs, list items, table rows and headings that open with a name. */
const entriesIn = memoizeWeakly(({ text }: ProjectDocument) =>
	allBlocks(readBlocks(text, WORDS_ONLY))
		.flatMap((block, index, all): Inline[][] => {
			const next = all[index + 1];
			if (block.type === 'heading' && next?.type === 'paragraph')
				return [[block.text, ': ', ...next.children]];
			if (block.type === 'table')
				return block.rows.map(([name = [], about = []]) => [...name, ': ', ...about]);
			return block.type === 'paragraph' ? [block.children] : [];
		})
		.flatMap((inlines) => {
			const [opening, name] = OPENING_NAME.exec(plainText(inlines)) ?? [];
			if (!opening || !name) return [];
			// "server.c is the entry point" needs its subject.
			const words = opening === name ? inlines : withoutStart(inlines, opening.length);
			return { name: name.replace(/^\.?\/|\/$/g, ''), words };
		}),
);

function withoutStart([first, ...rest]: Inline[], length: number): Inline[] {
	if (first === undefined) return [];
	const text = plainText([first]);
	if (text.length <= length) return withoutStart(rest, length - text.length);
	return [length > 0 ? text.slice(length) : first, ...rest];
}

function mainSymbolDoc(file: FileFacts, codebase: Codebase): Purpose | undefined {
	const symbols = mainSymbols(file, codebase).filter(
		(symbol) => isTopLevel(symbol) && symbol.kind !== 'namespace',
	);

	const stem = simple(nameOf(file.path).replace(/\..*/, ''));
	const symbol =
		symbols.find(({ name }) => simple(name) === stem) ??
		symbols.slice(0, 1).find((first) => isMostOf(file, first));
	const words = symbol ? ownWords(docParagraph(symbol.doc), symbol.name) : [];
	if (!symbol || words.length === 0) return undefined;
	const isNamed = simple(symbol.name) === stem || plainText(words).includes(symbol.name);
	return { words: isNamed ? words : [code(symbol.name), ': ', ...words], symbol };
}

function isMostOf({ symbols }: FileFacts, symbol: SymbolFacts): boolean {
	const size = ({ line, endLine }: SymbolFacts) => endLine - line + 1;
	return (
		size(symbol) >
		sum(
			symbols.filter(({ name }) => !isWithin(name, symbol.name)),
			size,
		)
	);
}
