import { sortBy } from '../base/collections';
import type { Facts, FileFacts } from '../facts/facts';
import type { SourceLines } from '../source/source-lines';
import { Codebase } from './codebase';
import { FocusFailure } from './focus-failure';
import { Search } from './search/search';
import { isPartOf } from './technologies';

export const OUT_OF_FOCUS = 'outside the focus';

/** A feature's files match at least this share as well as the best one. */
const TO_JOIN = 0.5;
const TO_STAY = 0.25;
const MAX_FOUND = 12;

interface FocusOptions {
	source: SourceLines;
	/** Whether the wiki has a note on this file. */
	hasNote: (path: string) => boolean;
	pace: () => Promise<void>;
}

/** The facts of a folder or a file with all that it imports, or of a feature that is described in words. */
export async function focusOn(focus: string, facts: Facts, options: FocusOptions): Promise<Facts> {
	const path = focus.replaceAll('\\', '/').replace(/^(\.?\/)+|^\.$|\/+$/g, '');
	if (path === '') return facts;
	const inside = facts.files.filter((file) => file.path === path || file.path.startsWith(`${path}/`));
	if (inside.length === 0 && /^\S*[/\\]\S*$/.test(focus)) {
		throw new FocusFailure(
			`No source file is in "${focus}"; give a path from the source's root, or describe a feature in words.`,
		);
	}
	return narrowed(
		facts,
		inside.length > 0 ? withImports(inside, facts) : await feature(focus, facts, options),
	);
}

function reachedBy({ imports, calls }: FileFacts): string[] {
	return [
		...imports.flatMap(({ path, declaredIn = [] }) => [...(path ? [path] : []), ...declaredIn]),
		// In some languages a file uses its neighbours without importing them.
		...calls.flatMap(({ certain, path }) => (certain ? path : [])),
	];
}

function withImports(start: FileFacts[], { files }: Facts): Set<string> {
	const byPath = new Map(files.map((file) => [file.path, file]));
	const onlyTests = start.every(({ isTest }) => isTest);
	const kept = new Set(start.flatMap(({ isTest, path }) => (isTest && !onlyTests ? [] : path)));
	for (const path of kept) {
		const file = byPath.get(path);
		for (const reached of file ? reachedBy(file) : []) kept.add(reached);
	}
	for (const { path } of start) kept.add(path);
	return kept;
}

/** The files that match, and those that they use directly: further out lies most of any project. */
async function feature(
	words: string,
	facts: Facts,
	{ source, hasNote, pace }: FocusOptions,
): Promise<Set<string>> {
	const codebase = await Codebase.of(facts, pace);
	const hits = (await Search.of(codebase, source, pace)).find(words);
	const [best] = hits;
	if (!best)
		throw new FocusFailure(
			`Nothing in the source matches the focus "${words}"; use other words, or name a folder.`,
		);
	const above = (share: number) =>
		hits.flatMap(({ file, score }) => (score >= best.score * share ? file.path : []));
	const found = above(TO_JOIN).slice(0, MAX_FOUND);
	// A note does not come and go as the ranking shifts.
	return new Set([
		...found,
		...found.flatMap((path) => codebase.uses(path)),
		...above(TO_STAY).filter(hasNote),
	]);
}

function narrowed(facts: Facts, focused: Set<string>): Facts {
	const tests = facts.files.filter(
		(file) => file.isTest && reachedBy(file).some((path) => focused.has(path)),
	);
	const kept = new Set([...focused, ...tests.map(({ path }) => path)]);
	const outside = facts.files.flatMap(({ path }) => (kept.has(path) ? [] : { path, reason: OUT_OF_FOCUS }));
	const { dependencies, entryPoints, stack } = facts.project;
	const used = dependencies.flatMap((dependency) => {
		const importers = dependency.importers.filter((path) => kept.has(path));
		return importers.length > 0 || dependency.importers.length === 0 ? { ...dependency, importers } : [];
	});
	return {
		...facts,
		files: facts.files
			.filter(({ path }) => kept.has(path))
			.map((file) => ({ ...file, calls: file.calls.filter(({ path }) => kept.has(path)) })),
		skipped: sortBy([...facts.skipped, ...outside], ({ path }) => path),
		project: {
			...facts.project,
			dependencies: used,
			entryPoints: entryPoints.filter(({ path }) => kept.has(path)),
			stack: stack.filter(
				(technology) => !technology.dependency || used.some((one) => isPartOf(one, technology)),
			),
		},
	};
}
