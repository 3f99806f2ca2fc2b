import { basename } from 'pathe';
import { groupBy, rankBy, unique } from '../base/collections';
import { fileId } from '../codebase/ids';
import type { FileFacts } from '../facts/facts';
import { checksumOf } from '../facts/parsing/checksum';

const KEPT_DIGITS = 8;
const MAX_MARKS = 16;
/** A file with one function, which kept its name and changed its body. */
const MIN_SIMILARITY = 1 / 3;

/** A file or a symbol as its note last saw it: its id, its hash, and for a file, marks of what it defines. */
export type CodeRecord = [id: string, hash: string, marks?: string];

/** Paths in the source. */
export interface SourceChanges {
	added: string[];
	changed: string[];
	removed: string[];
	renamed: { from: string; to: string }[];
}

export const shortened = (hash: string): string => hash.slice(0, KEPT_DIGITS);

export const recordOfFile = (file: FileFacts): CodeRecord => [
	fileId(file.path),
	shortened(file.hash),
	marksOf(file).join(' '),
];

/** The smallest hashes of its symbols' names and bodies, so that two versions keep much the same ones. */
function marksOf({ symbols }: FileFacts): string[] {
	const texts = symbols.flatMap(({ name, hash }) => [name.slice(name.lastIndexOf('.') + 1), hash]);
	return unique(texts.map((text) => checksumOf(text).toString(36).slice(-4)))
		.sort()
		.slice(0, MAX_MARKS);
}

/**
 * Which of the files that are gone became which of the new ones, by their content. It needs no history, so it
 * holds for a plain folder, a package and a force-push too. `gone` is by path.
 */
export function findRenames(gone: Map<string, CodeRecord>, added: FileFacts[]): Map<string, string> {
	const renames = new Map<string, string>();
	if (gone.size === 0) return renames;
	const candidates = added.map((file) => ({ file, marks: marksOf(file) }));
	const index = groupBy(
		candidates.flatMap((candidate) =>
			[shortened(candidate.file.hash), basename(candidate.file.path), ...candidate.marks].map((key) => ({
				key,
				candidate,
			})),
		),
		({ key }) => key,
	);
	const pairs = [...gone].flatMap(([from, [, hash, kept = '']]) => {
		const own = kept.split(' ').filter((mark) => mark !== '');
		const near = [hash, basename(from), ...own].flatMap((key) => index.get(key) ?? []);
		return unique(near.map(({ candidate }) => candidate)).flatMap(({ file, marks }) => {
			const shared = marks.filter((mark) => own.includes(mark)).length;
			const isSame = shortened(file.hash) === hash;
			const likeness = isSame ? 2 : shared / Math.max(1, marks.length + own.length - shared);
			const isNamesake = basename(file.path) === basename(from);
			// Empty files are all alike.
			const isMatch = isNamesake
				? likeness > 0 || marks.length + own.length === 0
				: likeness >= MIN_SIMILARITY && !file.hasNoCode;
			return isMatch ? { from, to: file.path, score: likeness + sharedEnd(from, file.path) / 10 } : [];
		});
	});
	const taken = new Set<string>();
	for (const { from, to } of rankBy(pairs, ({ score }) => score)) {
		if (renames.has(from) || taken.has(to)) continue;
		renames.set(from, to);
		taken.add(to);
	}
	return renames;
}

/** How many names two paths end in alike. */
export function sharedEnd(a: string, b: string): number {
	const [first, second] = [a.split('/').reverse(), b.split('/').reverse()];
	const differs = first.findIndex((name, at) => name !== second[at]);
	return differs < 0 ? first.length : differs;
}
