import { basename } from 'pathe';
import { rankBy, sum, unique } from '../base/collections';
import { counted } from '../base/plural';
import type { Codebase } from '../codebase/codebase';
import { fileId, packageId, symbolId } from '../codebase/ids';
import { mainSymbols } from '../codebase/importance';
import { isCallable } from '../codebase/symbols';
import type { FileFacts, SymbolFacts } from '../facts/facts';
import { docParagraph, docSentence } from '../render/doc-comment';
import {
	type Block,
	code,
	emphasis,
	type Inline,
	list,
	paragraph,
	reference,
	table,
} from '../render/document';
import { DESCRIBED, type Page, type Passage, type Prompt } from '../wiki/page';
import type { Wiki } from '../wiki/wiki';
import { bestOf } from './central-code';
import { codes, detailsIn, errorTable, shortTable } from './parts/detail-tables';
import { fileDataSections } from './parts/file-data';
import { declarationOf, fileSentence } from './parts/file-facts';
import { renderLists } from './parts/render-lists';
import { requestSections } from './parts/request-tables';
import { fileRouteTable } from './parts/route-table';
import { implementationTable } from './parts/symbol-relations';
import { testSection } from './parts/test-table';
import { variantTable } from './parts/variants';
import { listed, sketch, summary, within } from './prompt/material';
import { GOTCHAS, labelled, lead, proseSections, QUESTIONS, references, section } from './sections';

const MAX_READ_TOKENS = 40_000;
const MAX_DESCRIBED = 80;
/** In lines of functions, since comments and declarations make a file long without making it hard. */
const LONG_FILE = 200;

const PROMPT: Prompt = {
	task: `Write the note for each source file. The reader has the file open beside it, and wants what the code does not say by itself. Keep every reason that a comment gives for an odd line.
The summary gives the file's role: what job it does for whom, and the one thing most worth knowing about it.
The note already shows signatures, imports and importers, so do not list them. Fit the length to the file: for a small or plain one, the summary and the "describe" sentences are the whole note.`,
	parts: [
		{
			id: 'how',
			heading: 'How it works',
			ask: 'One to three paragraphs on the mechanism: the order things happen in and why, the state it keeps, what is injected from outside, any notable pattern. Quote the one passage that matters most.',
		},
		GOTCHAS,
		QUESTIONS,
	],
	described: 'What each part does',
	words: 220,
};

/** Three paragraphs would leave most of a long file untold. */
const LONG_PROMPT: Prompt = {
	...PROMPT,
	parts: [
		{
			id: 'how',
			heading: 'How it works',
			ask: 'Each job that the file does, under a subheading: its order and why, its rules and special cases, the state it keeps. A maintainer who asks "what happens when…" of any long function should find the answer. Quote the two or three passages that matter most.',
		},
		{ ...GOTCHAS, ask: GOTCHAS.ask.replace('four', 'six') },
		QUESTIONS,
	],
	words: 800,
};

export function filePage(file: FileFacts, wiki: Wiki, wave: { number: number; after: string[] }): Page {
	const { codebase } = wiki;
	const id = fileId(file.path);
	const isLong = sum(file.symbols.filter(isCallable), ({ line, endLine }) => endLine - line + 1) > LONG_FILE;
	const passage: Passage = {
		id,
		prompt: isLong ? LONG_PROMPT : PROMPT,
		subject: file.hash,
		files: [file],
		after: wave.after.map(fileId),
		batch: `${isLong ? 'long file' : 'file'} ${wave.number}`,
		describe: described(file).map(({ name }) => symbolId(file.path, name)),
		material: () => [
			...bestOf(file, MAX_READ_TOKENS, codebase),
			...listed(`Files that use ${id}`, codebase.usedBy(file.path).map(fileId), 5),
			// Only a summary that it waits for, so that a request never depends on which reply came first.
			...within(
				900,
				codebase.uses(file.path).flatMap((path) => {
					const used = codebase.file(path);
					return wave.after.includes(path) ? summary(fileId(path)) : used ? sketch(used) : [];
				}),
			),
		],
	};
	return {
		id,
		type: 'file',
		title: basename(file.path),
		parent: wiki.modules.of(file.path)?.id,
		place: [basename(file.path)],
		passages: [passage],
		properties: () => ({ kind: 'code-bound', files: [file.path], language: file.language }),
		layout: (view) => [
			lead(view, id, opening(file, codebase)),
			...proseSections(view, passage, 'how', DESCRIBED, 'gotchas'),
			section('symbols', 'Definitions', definitions(file, codebase)),
			section('variants', 'In other builds', variantTable(file.symbols)),
			section('fields', 'Fields', fields(file)),
			section('implementations', 'Implementations', implementationTable(file, codebase)),
			section('routes', 'Routes', fileRouteTable(file, wiki)),
			...requestSections(file, wiki),
			...fileDataSections(file, codebase),
			section('errors', 'Errors raised', errorTable(detailsIn([file], 'errors'), 30)),
			section('ties', 'Imports and importers', list(importLists(file, codebase))),
			testSection(wiki.choices.tests === 'note' ? [file] : [], wiki),
			...proseSections(view, passage, 'questions'),
		],
	};
}

function described(file: FileFacts): SymbolFacts[] {
	const wanted = file.symbols.filter(
		(symbol) => isCallable(symbol) || ['class', 'struct', 'trait'].includes(symbol.kind),
	);
	const kept = new Set(rankBy(wanted, (symbol) => symbol.endLine - symbol.line).slice(0, MAX_DESCRIBED));
	return wanted.filter((symbol) => kept.has(symbol));
}

function opening(file: FileFacts, codebase: Codebase): Block[] {
	const doc = docParagraph(file.doc);
	const [main] = mainSymbols(file, codebase);
	const users = codebase.usedBy(file.path).length;
	const size = ` has ${counted(file.lines, 'line')}${users > 0 ? ` and is used by ${counted(users, 'file')}` : ''}.`;
	const point = doc.length > 0 || !main ? doc : fileSentence(file, codebase);
	return paragraph(...point, ...(point.length > 0 ? [' '] : []), code(file.path), size);
}

function definitions(file: FileFacts, codebase: Codebase): Block[] {
	const rows = file.symbols.map((symbol) => {
		const callers = unique(codebase.callSites(file.path, symbol.name).map((site) => site.path));
		return [
			[reference(symbolId(file.path, symbol.name)), ` (line ${symbol.line})`],
			declarationOf(file, symbol),
			docSentence(symbol.doc),
			references(callers.filter((path) => path !== file.path).map(fileId), 3),
		];
	});
	const hasGaps = rows.some((row) => row[3]?.length) && rows.some((row) => !row[3]?.length);
	const caveat = 'Only calls that the parsers are sure of are listed, so a blank does not mean unused.';
	return [
		...table(['Name', 'Signature', 'Doc comment', 'Known callers elsewhere'], rows),
		...(hasGaps ? paragraph(emphasis(caveat)) : []),
	];
}

function fields(file: FileFacts): Block[] {
	const rows = file.symbols.flatMap(({ name, fields: own = [] }) => {
		const texts = own.map((field) => (field.type ? `${field.name}: ${field.type}` : field.name));
		return own.length > 0 ? [[[reference(symbolId(file.path, name))], codes(texts, 20)]] : [];
	});
	return shortTable(['Type', 'Fields'], rows, 60);
}

function importLists(file: FileFacts, codebase: Codebase): Inline[][] {
	const { path } = file;
	const builtIn = unique(file.imports.flatMap((entry) => (entry.builtIn ? (entry.package ?? []) : [])));
	const bases = file.symbols.flatMap((symbol) => symbol.bases ?? []);
	const inherited = unique(
		bases.flatMap((base) => (base.path && base.path !== path ? symbolId(base.path, base.name) : [])),
	);
	const { items: rendering, uses, usedBy } = renderLists(file, codebase);
	return [
		...rendering,
		...labelled('Uses', references(uses.map(fileId))),
		...labelled('Extends', references(inherited)),
		...labelled('Packages', references(codebase.packagesOf(path).map(({ name }) => packageId(name)))),
		...labelled('Standard library', codes(builtIn)),
		...labelled('Used by', references(usedBy.map(fileId), 60)),
		...labelled(
			'In an import cycle with',
			references((codebase.cycleOf(path) ?? []).filter((other) => other !== path).map(fileId), 8),
		),
		...labelled('Tested in', codes(codebase.testedBy(path), 10)),
	];
}
