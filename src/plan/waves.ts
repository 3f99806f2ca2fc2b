import type { Codebase } from '../codebase/codebase';
import { rankBy, sum } from '../base/collections';

const WAVES = 3;

/**
 * For each file, the wave in which it is written: what is depended on goes first, and a cycle goes together.
 * So few waves keep the work side by side, at the price that some files see an outline and not a summary.
 */
export function wavesOf(codebase: Codebase): Map<string, number> {
	const depths = new Map<string, number>();
	for (const members of codebase.order) {
		const below = members.flatMap((path) => codebase.uses(path)).map((path) => depths.get(path) ?? 0);
		const depth = 1 + below.reduce((most, value) => Math.max(most, value), 0);
		for (const path of members) depths.set(path, depth);
	}
	const size = (paths: string[]) => sum(paths, (path) => (codebase.file(path)?.characters ?? 0) + 1);
	const total = sum(codebase.order, size);
	const waves = new Map<string, number>();
	let before = 0;
	for (const members of rankBy(codebase.order, ([first = '']) => -(depths.get(first) ?? 0))) {
		for (const path of members) waves.set(path, Math.floor((before / total) * WAVES));
		before += size(members);
	}
	return waves;
}
