import { DirectedGraph } from 'graphology';
import { stronglyConnectedComponents } from 'graphology-components';

/** For each node, the nodes that it depends on. */
export type Dependencies = ReadonlyMap<string, readonly string[]>;

/** Nodes go in by number: the library keeps them in plain objects, where `constructor` is no safe key. */
function toGraph(dependencies: Dependencies): { graph: DirectedGraph; names: string[] } {
	const names = [...dependencies.keys()];
	const numbers = new Map(names.map((name, index) => [name, index]));
	const graph = new DirectedGraph();
	for (const index of names.keys()) graph.addNode(index);
	for (const [name, targets] of dependencies) {
		for (const target of targets) {
			if (target !== name && numbers.has(target)) graph.mergeEdge(numbers.get(name), numbers.get(target));
		}
	}
	return { graph, names };
}

/** Sets of nodes that depend on each other, each after all that it depends on. Most hold one node. */
export function dependencyOrder(dependencies: Dependencies): string[][] {
	const { graph, names } = toGraph(dependencies);
	if (names.length === 0) return [];
	return stronglyConnectedComponents(graph).map((component) =>
		component.flatMap((node) => names[Number(node)] ?? []).sort(),
	);
}

/** For each node in a cycle, all the nodes of that cycle. */
export function cycles(dependencies: Dependencies): Map<string, string[]> {
	const used = new Set([...dependencies.values()].flat());
	const between = [...dependencies].filter(([name, targets]) => targets.length > 0 && used.has(name));
	if (between.length < 2) return new Map();
	return new Map(
		dependencyOrder(new Map(between))
			.filter((members) => members.length > 1)
			.flatMap((members) => members.map((member) => [member, members] as const)),
	);
}
