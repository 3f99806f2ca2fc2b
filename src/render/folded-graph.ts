import { addTo, groupBy, rankBy, unique } from '../base/collections';
import { cycles } from '../codebase/graph';
import type { DiagramEdge, DiagramNode } from './diagram';
import { type Block, diagramBlock } from './document';

const MAX_NODES = 12;
const MAX_OUTSIDE = 3;
/** Past this many arrows a node, those that a longer path implies are left out. */
const ARROWS_PER_NODE = 1.5;

export interface BoxLink {
	from: string;
	to: string;
	/** It stands for more than imports of types. */
	atRunTime: boolean;
	/** It stands for an import that is part of a cycle of files. */
	inCycle?: boolean;
	/** How many pairs of files it stands for. By default one. */
	weight?: number;
}

/** The edges between two nodes, drawn in the direction of the heavier. */
export interface Arrow extends DiagramEdge {
	weight: number;
	atRunTime?: boolean;
}

export interface FoldedGraph {
	diagram: Block[];
	hasCycle: boolean;
	isPruned: boolean;
}

/** A dependency diagram of about twelve nodes. Earlier nodes matter more; the last are folded into one. */
export function foldGraph(nodes: DiagramNode[], links: BoxLink[]): FoldedGraph {
	const linked = new Set(links.flatMap(({ from, to }) => [from, to]));
	const ranked = rankBy(nodes, (node) => (linked.has(node.key) ? 1 : 0));
	const outside = fold(
		ranked.filter((node) => node.outside),
		MAX_OUTSIDE,
	);
	const inside = fold(
		ranked.filter((node) => !node.outside),
		MAX_NODES - outside.nodes.length,
	);
	const shownAs = (key: string) => inside.folded.get(key) ?? outside.folded.get(key) ?? key;

	const arrows = arrowsOf(links, shownAs);
	const shown = [...inside.nodes, ...outside.nodes];
	const edges = prune(arrows, shown.length);
	return {
		diagram:
			edges.length > 0 ? [diagramBlock({ type: 'flowchart', direction: 'LR', nodes: shown, edges })] : [],
		hasCycle: edges.some((edge) => edge.style === 'cycle'),
		isPruned: edges.length < arrows.length,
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

/** `shownAs` names the node that one is folded into. */
export function arrowsOf(links: BoxLink[], shownAs = (key: string) => key): Arrow[] {
	// Two boxes that use each other make no cycle unless their files do.
	const inCycles = groupBy(
		links.filter((link) => link.inCycle),
		({ from }) => from,
	);
	const cycleOf = cycles(new Map([...inCycles].map(([key, own]) => [key, unique(own.map(({ to }) => to))])));
	const arrows = new Map<string, Arrow>();
	for (const link of links) {
		const [from, to] = [shownAs(link.from), shownAs(link.to)];
		if (from === to) continue;
		const arrow = arrows.get(`${from}\n${to}`) ?? { from, to, weight: 0 };
		arrows.set(`${from}\n${to}`, arrow);
		arrow.weight += link.weight ?? 1;
		if (link.atRunTime) arrow.atRunTime = true;
		const cycle = link.inCycle && cycleOf.get(link.from);
		if (cycle && cycle === cycleOf.get(link.to)) arrow.style = 'cycle';
	}
	for (const [key, arrow] of arrows) {
		const reverse = arrows.get(`${arrow.to}\n${arrow.from}`);
		if (!reverse || reverse.weight > arrow.weight) continue;
		arrows.set(key, { ...reverse, ...arrow, bothWays: true });
		arrows.delete(`${arrow.to}\n${arrow.from}`);
	}
	return [...arrows.values()];
}

/** Leaves few enough arrows for so many nodes, if it can. */
export function prune(arrows: Arrow[], nodes: number): Arrow[] {
	return withoutImplied(arrows, arrows, nodes * ARROWS_PER_NODE);
}

/** Drops the lightest of `spare`, those of types alone first, until `most` are left, never one that anything's reach depends on. */
export function withoutImplied<T extends Arrow>(arrows: T[], spare: T[], most = 0): T[] {
	const kept = new Set(arrows);
	const leaving = new Map<string, T[]>();
	for (const arrow of arrows) {
		addTo(leaving, arrow.from, arrow);
		if (arrow.bothWays) addTo(leaving, arrow.to, arrow);
	}
	const reaches = (start: string, goal: string) => {
		const seen = new Set([start]);
		for (const node of seen) {
			for (const arrow of leaving.get(node) ?? []) {
				if (kept.has(arrow)) seen.add(arrow.from === node ? arrow.to : arrow.from);
			}
		}
		return seen.has(goal);
	};
	const lightestFirst = rankBy([...spare].reverse(), ({ weight }) => -weight);
	for (const arrow of rankBy(lightestFirst, ({ atRunTime }) => (atRunTime ? 0 : 1))) {
		if (kept.size <= most) break;
		kept.delete(arrow);
		if (!reaches(arrow.from, arrow.to) || (arrow.bothWays && !reaches(arrow.to, arrow.from))) kept.add(arrow);
	}
	return arrows.filter((arrow) => kept.has(arrow));
}
