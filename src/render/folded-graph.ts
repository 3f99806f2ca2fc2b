import { groupBy, rankBy, unique } from '../plan/collections';
import { cycles } from '../plan/graph';
import type { Block } from './document';
import { type DiagramEdge, type DiagramNode, drawDiagram } from './mermaid';

const MOST_NODES = 12;
const MOST_OUTSIDE = 3;
/** Past this many arrows a node, those that a longer path implies are left out. */
const ARROWS_PER_NODE = 1.5;

export interface Tie {
	from: string;
	to: string;
	/** Only ties that hold at run time can make a cycle. */
	atRunTime: boolean;
}

export interface FoldedGraph {
	diagram: Block[];
	hasCycle: boolean;
	isPruned: boolean;
}

/** A dependency diagram of about twelve nodes. Earlier nodes matter more; the last are folded into one. */
export function foldGraph(nodes: DiagramNode[], ties: Tie[]): FoldedGraph {
	const tied = new Set(ties.flatMap(({ from, to }) => [from, to]));
	const ranked = rankBy(nodes, (node) => (tied.has(node.key) ? 1 : 0));
	const outside = fold(
		ranked.filter((node) => node.outside),
		MOST_OUTSIDE,
	);
	const inside = fold(
		ranked.filter((node) => !node.outside),
		MOST_NODES - outside.nodes.length,
	);
	const shownAs = (key: string) => inside.folded.get(key) ?? outside.folded.get(key) ?? key;

	// A cycle is found before folding, which would make up cycles of its own.
	const cycleOf = cycles(
		targets(
			nodes,
			ties.filter((tie) => tie.atRunTime),
		),
	);
	const arrows = new Map<string, DiagramEdge>();
	for (const tie of ties) {
		const [from, to] = [shownAs(tie.from), shownAs(tie.to)];
		if (from === to) continue;
		const reverse = arrows.get(`${to}\n${from}`);
		const edge = reverse ?? arrows.get(`${from}\n${to}`) ?? { from, to };
		if (reverse) edge.bothWays = true;
		else arrows.set(`${from}\n${to}`, edge);
		if (tie.atRunTime && cycleOf.get(tie.from)?.includes(tie.to)) edge.style = 'cycle';
	}
	const shown = [...inside.nodes, ...outside.nodes];
	const edges = prune([...arrows.values()], shown.length * ARROWS_PER_NODE);
	return {
		diagram:
			edges.length > 0 ? [drawDiagram({ type: 'flowchart', direction: 'LR', nodes: shown, edges })] : [],
		hasCycle: edges.some((edge) => edge.style === 'cycle'),
		isPruned: edges.length < arrows.size,
	};
}

function fold(nodes: DiagramNode[], most: number): { nodes: DiagramNode[]; folded: Map<string, string> } {
	const rest = nodes.slice(most - 1);
	const [first] = rest;
	if (!first || nodes.length <= most) return { nodes, folded: new Map() };
	const others = { ...first, label: `${first.label} and ${rest.length - 1} more` };
	return {
		nodes: [...nodes.slice(0, most - 1), others],
		folded: new Map(rest.map(({ key }) => [key, first.key])),
	};
}

function targets(nodes: DiagramNode[], ties: Tie[]): Map<string, string[]> {
	const bySource = groupBy(ties, (tie) => tie.from);
	return new Map(nodes.map(({ key }) => [key, unique((bySource.get(key) ?? []).map((tie) => tie.to))]));
}

/** Drops arrows until few enough are left, never one that anything's reach depends on. */
function prune(edges: DiagramEdge[], most: number): DiagramEdge[] {
	const kept = new Set(edges);
	for (const edge of rankBy([...edges].reverse(), ({ style }) => (style === 'cycle' ? 0 : 1))) {
		if (kept.size <= most) break;
		kept.delete(edge);
		const implied =
			reaches(kept, edge.from, edge.to) && (!edge.bothWays || reaches(kept, edge.to, edge.from));
		if (!implied) kept.add(edge);
	}
	return edges.filter((edge) => kept.has(edge));
}

function reaches(edges: Set<DiagramEdge>, start: string, goal: string): boolean {
	const seen = new Set([start]);
	for (const node of seen) {
		for (const { from, to, bothWays } of edges) {
			if (from === node) seen.add(to);
			else if (bothWays && to === node) seen.add(from);
		}
	}
	return seen.has(goal);
}
