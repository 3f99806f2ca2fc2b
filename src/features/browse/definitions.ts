import { unique, findMap } from '../../base/collections';
import type { Place, Codebase } from '../../codebase/codebase';
import { placeId, fileId, symbolId } from '../../codebase/ids';
import type { Targets } from '../../codebase/targets';
import type { FileFacts } from '../../facts/facts';
import { fileSentence } from '../../pages/parts/file-facts';
import { docSentence } from '../../render/doc-comment';
import { allInlines } from '../../render/walk';
import type { Project } from '../../run/project';
import { DESCRIBED } from '../../wiki/page';
import { readable } from '../../wiki/readable';

/** A place to go to, and what to say of it. */
export interface Definition {
	id: string;
	path: string;
	name: string;
	line: number;
	endLine: number;
	signature: string;
	/** From its note, or else its doc comment. */
	sentence: string;
	/** The vault path of the nearest note. */
	note: string | null;
}

/** A call over several lines is recorded at one of them. */
const NEAR = 4;

export function describe(place: Place, { contents, wiki }: Project): Definition {
	const { file, symbol } = place;
	const id = placeId(place);
	const described = contents
		.part(fileId(file.path), DESCRIBED)
		.flatMap((block) => (block.type === 'list' ? block.items : []))
		.map(allInlines)
		.find(([first]) => typeof first === 'object' && first.type === 'reference' && first.id === id);
	const words =
		contents.sentence(id) ??
		described?.slice(1) ??
		(symbol ? docSentence(symbol.doc) : fileSentence(file, wiki.codebase));
	return {
		id,
		path: file.path,
		name: symbol?.name ?? file.path,
		line: symbol?.line ?? 1,
		endLine: symbol?.endLine ?? 1,
		signature: symbol?.signature ?? '',
		sentence: readable(words).replace(/^\W+/, ''),
		note:
			[id, fileId(file.path), wiki.modules.of(file.path)?.id ?? '']
				.map((own) => contents.stored(own)?.path)
				.find(Boolean) ?? null,
	};
}

/** What a word on a line of a file stands for. The certain one alone, or else each that it may be. */
export function definitionsAt(file: FileFacts, line: number, word: string, codebase: Codebase): Place[] {
	const isNamed = ({ name }: { name: string }) => name === word || name.endsWith(`.${word}`);
	const placesOf = (named: { path: string; name: string }[]) =>
		unique(named.map(({ path, name }) => symbolId(path, name))).flatMap((id) => codebase.place(id) ?? []);
	const uses = [...file.calls.filter(({ certain }) => certain), ...(file.references ?? [])].filter(isNamed);
	const own = file.symbols.filter(isNamed).map(({ name, line: at }) => ({ path: file.path, name, line: at }));
	const within = <Use extends { line: number }>(all: Use[], most: number) =>
		all.filter((use) => Math.abs(use.line - line) <= most);
	const imported = file.imports
		.filter(({ names }) => names.includes(word))
		.flatMap(({ path, declaredIn }) => declaredIn ?? path ?? []);
	const modules = within(file.imports, 0).flatMap(({ path, specifier }) =>
		path && specifier.includes(word) ? (codebase.file(path) ?? []) : [],
	);
	const ways = [
		() => placesOf(within([...uses, ...own], 0)),
		() => placesOf(within(file.calls, 0).filter((call) => call.possible && isNamed(call))),
		() => placesOf(within(uses, NEAR)),
		() =>
			placesOf([
				...imported.map((path) => ({ path, name: word })),
				...own.filter(({ name }) => name === word),
			]),
		() => modules.map((module) => ({ file: module })),
	];
	return findMap(ways, (way) => (way().length > 0 ? way() : undefined)) ?? [];
}

/** The innermost symbol around a line, or else the file. */
function placeAt(file: FileFacts, line: number): Place {
	return { file, symbol: file.symbols.findLast((symbol) => symbol.line <= line && line <= symbol.endLine) };
}

/** The code that a note is about: a symbol, a file, or the files of a module. */
function filesOfNote(note: string, { noteIndex, wiki }: Project): Place[] {
	const id = (noteIndex.linkedBy(note.replace(/\.md$/, ''))?.trailer.id ?? '').replace(
		/^page:continued\/\d+\//,
		'',
	);
	const place = wiki.codebase.place(id);
	return place ? [place] : (wiki.modules.get(id)?.allFiles.map((file) => ({ file })) ?? []);
}

/** Reads `cart.ts:12`, `src/cart.ts#Cart.add` or `Cart.add`. Of several, the one that `note` is about. */
export function locateText(
	text: string,
	note: string,
	project: Project,
	targets: Targets,
): { path: string; line: number } {
	const [, name = text, line] = /^(.+?)(?::(\d+)(?:-\d+)?|@[\da-f]+)?$/s.exec(text.trim()) ?? [];
	const near = filesOfNote(note, project);
	const paths = new Set(near.map(({ file }) => file.path));
	const target = targets.get(name) ?? targets.named(name).find(({ path }) => paths.has(path));
	const [only, ...others] = near;
	// A path is passed on as it is, since a document or a withheld file is no target.
	const found =
		target ??
		(line && name.includes('/')
			? { path: name, line: 1 }
			: only && others.length === 0 && !/[#/]/.test(name) && !line
				? { path: only.file.path, line: only.symbol?.line ?? 1 }
				: project.snapshot.files.some(({ path }) => path === name)
					? { path: name, line: 1 }
					: targets.resolve(name));
	return { path: found.path, line: line ? Number(line) : found.line };
}

export type CodeLocation = { path: string; line: number } | { note: string } | { id: string };

export function placesAt(where: CodeLocation, project: Project): Place[] {
	if ('note' in where) return filesOfNote(where.note, project);
	const place = project.wiki.codebase.place('id' in where ? where.id : fileId(where.path));
	return place ? ['id' in where ? place : placeAt(place.file, where.line)] : [];
}
