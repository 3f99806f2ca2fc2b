import { unique, groupBy, rankBy, sum } from '../../base/collections';
import { placeId, symbolId } from '../../codebase/ids';
import { keyFiles } from '../../codebase/importance';
import { programsOf } from '../../codebase/programs';
import { publicEntries } from '../../codebase/public-api';
import { roleOf } from '../../codebase/roles';
import type { Material } from '../../wiki/material';
import type { Wiki } from '../../wiki/wiki';
import { codeOf } from '../central-code';
import { within, testCode } from '../prompt/material';
import { detailsIn } from './detail-tables';
import { guides } from './other-documents';

/** In lines. A longer test cannot be quoted whole. */
const MAX_TEST = 15;
const [TESTS, EXAMPLES, DOCUMENTS] = [700, 900, 1200];

/** Others import it: it says so, or it has public names and nothing that runs. */
export function isLibrary({ codebase }: Wiki): boolean {
	const programs = programsOf(codebase);
	return (
		programs.some(({ kind }) => kind === 'library') ||
		(programs.length === 0 && publicEntries(codebase).length > 0)
	);
}

/** Real uses of a library: in its documents, its examples and its tests. */
export function usageExamples(wiki: Wiki): Material[] {
	const { codebase, flows } = wiki;
	const entries = publicEntries(codebase);
	const wanted = new Map(
		unique([...flows.map(({ start }) => placeId(start)), ...entries.map(({ id }) => id)]).map((id, rank) => [
			id,
			1 / (1 + rank),
		]),
	);
	const short = detailsIn(codebase.facts.files, 'tests').filter(
		({ line, endLine, skipped }) => !skipped && endLine - line < MAX_TEST && endLine - line > 2,
	);
	const uses = short.map((test) => ({
		test,
		ids: unique(test.exercises.map(({ path, name }) => symbolId(path, name))).filter((id) => wanted.has(id)),
	}));
	// One test for each set of names, so that they show different things.
	const distinct = [...groupBy(uses, ({ ids }) => ids.join()).values()].flatMap((same) => same.slice(0, 1));
	const tests = rankBy(
		distinct.filter(({ ids }) => ids.length > 0),
		({ ids }) => sum(ids, (id) => wanted.get(id) ?? 0),
	);
	const examples = codebase.files.filter(({ path }) => roleOf(path, codebase) === 'example');
	const [paths, about] = [
		guides(wiki),
		unique([...entries.map(({ file }) => file), ...keyFiles(codebase).slice(0, 10)]),
	];
	return [
		...(paths.length > 0
			? [{ type: 'paragraphs', sort: 'examples', paths, about, tokens: DOCUMENTS } satisfies Material]
			: []),
		...codeOf(
			rankBy(examples, ({ lines }) => -lines),
			EXAMPLES,
			codebase,
		),
		...within(
			TESTS,
			tests.map(({ test }) => testCode(test.file, test)),
		),
	];
}
