import { posix } from 'node:path';
import { groupBy, sum } from '../../src/base/collections';
import { Codebase } from '../../src/codebase/codebase';
import { branchesOf, filesBelow } from '../../src/codebase/modules/outline';
import { productFiles } from '../../src/codebase/roles';
import { findSubsystems } from '../../src/codebase/subsystems/subsystems';
import { factsIn } from '../facts/facts-of';

const pace = async () => {};

/** Hubert and Arabie's: 1 where two groupings are the same, and about 0 where they agree by chance. */
export function adjustedRandIndex(items, oneOf, otherOf) {
	const pairsIn = (keyOf) => sum(groupBy(items, keyOf).values(), ({ length }) => (length * (length - 1)) / 2);
	const [one, other] = [pairsIn(oneOf), pairsIn(otherOf)];
	const expected = (one * other) / pairsIn(() => 0);
	return (pairsIn((item) => `${oneOf(item)}\n${otherOf(item)}`) - expected) / ((one + other) / 2 - expected);
}

/**
 * Moves the product's files into one folder, and says how well the subsystems and the modules found there agree with
 * `partOf`, which is given the former path. Files for which that gives nothing are left out, and so are manifests and documents.
 */
async function recovered(facts, partOf) {
	const kept = productFiles(await Codebase.of(facts, pace)).filter(
		({ path, parsed, hasNoCode }) => parsed && !hasNoCode && partOf(path),
	);
	const moved = new Map();
	// A number tells namesakes apart, and is no word.
	for (const own of groupBy(kept, ({ path }) => posix.basename(path)).values())
		for (const [index, { path }] of own.entries())
			moved.set(path, `src/${posix.basename(path).replace('.', index ? `.${index}.` : '.')}`);
	const renamed = (value) => JSON.parse(JSON.stringify(value), (_, own) => moved.get(own) ?? own);
	const project = { ...facts.project, manifests: [], documents: [], marked: [], entryPoints: [] };
	const files = renamed(kept).sort((one, other) => (one.path < other.path ? -1 : 1));
	const flat = { ...facts, files, skipped: [], project, history: renamed(facts.history) };
	const subsystems = await findSubsystems(await Codebase.of(flat, pace), 'project', pace);
	const agreement = (groups) => {
		const owners = new Map(groups.flatMap((paths, index) => paths.map((path) => [path, index])));
		return adjustedRandIndex([...moved.keys()], partOf, (path) => owners.get(moved.get(path)));
	};
	return {
		files: files.length,
		subsystems: agreement(subsystems.map(filesBelow)),
		modules: agreement(branchesOf(subsystems).map(({ holds }) => holds)),
	};
}

/** Against the top folders. */
export async function recoveredIn(folder) {
	return recovered(await factsIn(folder), (path) => /^([^/]+)\//.exec(path)?.[1]);
}
