import { UndirectedGraph } from 'graphology';
import louvain from 'graphology-communities-louvain';
import { groupBy, rankBy } from '../../base/collections';
import type { Affinity } from './affinity';

/** Each finds smaller groups than the last. */
const RESOLUTIONS = [1, 1.5, 2.5, 4];

/** At least two groups of files that belong together, the largest first. `leaderOf` names the file that another must stay with. */
export function communitiesOf(
	paths: string[],
	affinity: Affinity,
	leaderOf: (path: string) => string,
): string[][] {
	const units = [...groupBy(paths, leaderOf).values()];
	const numbers = new Map(units.flatMap((unit, index) => unit.map((path) => [path, index] as const)));
	// Nodes go in by number: the library keeps them in plain objects, where `constructor` is no safe key.
	const graph = new UndirectedGraph<object, { weight: number }>();
	for (const index of units.keys()) graph.addNode(index);
	for (const [path, from] of numbers) {
		for (const [other, weight] of affinity.get(path) ?? []) {
			const to = numbers.get(other) ?? from;
			if (from < to) graph.updateEdge(from, to, (edge) => ({ weight: (edge.weight ?? 0) + weight }));
		}
	}
	for (const resolution of graph.size > 0 ? RESOLUTIONS : []) {
		const found = louvain(graph, { randomWalk: false, resolution });
		// Files that are tied to no other stay together.
		const groups = groupBy(units.entries(), ([index]) => (graph.degree(index) > 0 ? found[index] : -1));
		if (groups.size > 1)
			return rankBy(
				[...groups.values()].map((group) => group.flatMap(([, unit]) => unit)),
				({ length }) => length,
			);
	}
	const half = Math.ceil(units.length / 2);
	return [units.slice(0, half).flat(), units.slice(half).flat()].filter(({ length }) => length > 0);
}
