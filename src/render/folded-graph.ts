import { addTo, groupBy, rankBy, unique } from '../base/collections';
import { cycles } from '../codebase/graph';
import type { Link } from '../codebase/links';
import type { DiagramEdge, DiagramNode } from './diagram';
import { type Block, diagramBlock } from './document';
import { narrowFlowchart } from './narrow-diagram';

const MAX_NODES = 12;
const MAX_OUTSIDE = 3;
const MAX_LABEL = 20;
const MAX_ARROWS = 12;
const MAX_CYCLE_ARROWS = 3;
const SLIGHT = 0.25;
/** Beyond one for each node. */
const SPARE_ARROWS = 1;

export type BoxLink = Omit<Link, 'symbols'>;

/** The edges between two nodes, drawn in the direction of the heavier. */
export interface Arrow extends DiagramEdge {
	weight: number;
	atRunTime?: boolean;
	isRemote?: boolean;
	isMain?: boolean;
}

export interface FoldedGraph {
	diagram: Block[];
	hasCycle: boolean;
	isPruned: boolean;
}

/** A dependency diagram of about twelve nodes. Earlier nodes matter more; the last are folded into one. */
export function foldGraph(nodes: DiagramNode[], links: BoxLink[], most = MAX_NODES): FoldedGraph {
	const linked = new Set(links.flatMap(({ from, to }) => [from, to]));
	const ranked = rankBy(nodes, (node) => (linked.has(node.key) ? 1 : 0));
	const outside = fold(
		ranked.filter((node) => node.outside),
		MAX_OUTSIDE,
	);
	const inside = fold(
		ranked.filter((node) => !node.outside),
		most - outside.nodes.length,
	);
	const shownAs = (key: string) => inside.folded.get(key) ?? outside.folded.get(key) ?? key;

	const arrows = arrowsOf(links, shownAs);
	const shown = [...inside.nodes, ...outside.nodes];
	const edges = mainArrows(arrows, shown);
	return {
		diagram: edges.length > 0 ? [diagramBlock(narrowFlowchart(shown, edges))] : [],
		hasCycle: edges.some((edge) => edge.style === 'cycle'),
		isPruned: edges.length < arrows.length,
	};
}

/** A few of cycles, those of the main flow, the heaviest at each node and into each, and a few more of the heaviest. */
export function mainArrows(arrows: Arrow[], nodes: DiagramNode[]): Arrow[] {
	// Of the many arrows to a database, the heaviest says that it is used.
	const isFirst = (arrow: Arrow) =>
		!arrows.some(({ to, weight, isRemote }) => isRemote && to === arrow.to && weight > arrow.weight);
	const isOutside = ({ to }: Arrow) => nodes.some(({ key, outside }) => outside && key === to);
	const ranked = rankBy(arrows, (arrow) => {
		const remote = isOutside(arrow) && !isFirst(arrow) ? 0.1 : arrow.isRemote ? 5 : 1;
		return arrow.weight * remote * (arrow.atRunTime ? 1 : 0.5);
	});
	const most = Math.min(nodes.length + SPARE_ARROWS, MAX_ARROWS);
	const kept = new Set(ranked.filter(({ style }) => style === 'cycle').slice(0, MAX_CYCLE_ARROWS));
	const keep = (arrow: Arrow | undefined) => {
		if (arrow && !reaches([...kept], arrow.to, arrow.from)) kept.add(arrow);
	};
	const touches = (key: string) => (arrow: Arrow) => arrow.from === key || arrow.to === key;
	const joinsParts = (arrow: Arrow) =>
		!reaches(
			[...kept].flatMap((own) => [own, { from: own.to, to: own.from }]),
			arrow.from,
			arrow.to,
		);
	for (const arrow of ranked) if (arrow.isMain) keep(arrow);
	for (const { key } of nodes) if (![...kept].some(touches(key))) keep(ranked.find(touches(key)));
	for (const arrow of ranked) {
		// A way in may be used a little by others, and is still drawn at the top.
		const isSlight = arrow.weight < SLIGHT * (ranked.find(({ from }) => from === arrow.to)?.weight ?? 0);
		const hasRoom = nodes.length < most || joinsParts(arrow);
		if (hasRoom && !isSlight && ![...kept].some(({ to }) => to === arrow.to)) keep(arrow);
	}
	for (const arrow of ranked) if (joinsParts(arrow)) keep(arrow);
	for (const arrow of ranked) if (kept.size < most) keep(arrow);
	return arrows.filter((arrow) => kept.has(arrow));
}

function reaches(arrows: DiagramEdge[], start: string, goal: string): boolean {
	const seen = new Set([start]);
	for (const node of seen) for (const { from, to } of arrows) if (from === node) seen.add(to);
	return seen.has(goal);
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
	// The heaviest link of an arrow gives it its label.
	for (const link of rankBy(links, ({ weight, isRemote }) => (isRemote ? Infinity : weight))) {
		const [from, to] = [shownAs(link.from), shownAs(link.to)];
		if (from === to) continue;
		const arrow = arrows.get(`${from}\n${to}`) ?? {
			from,
			to,
			label: cut(link.label),
			isRemote: link.isRemote,
			weight: 0,
		};
		arrows.set(`${from}\n${to}`, arrow);
		arrow.weight += link.weight;
		if (link.atRunTime) arrow.atRunTime = true;
		if (link.isMain) arrow.isMain = true;
		const cycle = link.inCycle && cycleOf.get(link.from);
		if (cycle && cycle === cycleOf.get(link.to)) arrow.style = 'cycle';
	}
	for (const [key, arrow] of arrows) {
		const reverse = arrows.get(`${arrow.to}\n${arrow.from}`);
		if (
			!reverse ||
			(!!reverse.isRemote === !!arrow.isRemote ? reverse.weight > arrow.weight : reverse.isRemote)
		)
			continue;
		// A label tells of one direction, so a few uses the other way get no head.
		const bothWays = arrow.style === 'cycle' || reverse.weight * 2 >= arrow.weight;
		arrows.set(key, { ...reverse, ...arrow, bothWays });
		arrows.delete(`${arrow.to}\n${arrow.from}`);
	}
	return [...arrows.values()];
}

/** A long name loses its owner, and then its end. */
function cut(label: string): string {
	const short = label.length > MAX_LABEL && !label.includes(' ') ? label.replace(/.*[./](?=.)/, '') : label;
	return short.length > MAX_LABEL ? `${[...short].slice(0, MAX_LABEL - 1).join('')}…` : short;
}

/** Drops the lightest of `spare`, those of types alone first, but never one that anything's reach depends on. */
export function withoutImplied<T extends Arrow>(arrows: T[], spare: T[]): T[] {
	const kept = new Set(arrows);
	const leaving = new Map<string, T[]>();
	for (const arrow of arrows) {
		addTo(leaving, arrow.from, arrow);
		if (arrow.bothWays) addTo(leaving, arrow.to, arrow);
	}
	const stillReaches = (start: string, goal: string) => {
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
		kept.delete(arrow);
		if (!stillReaches(arrow.from, arrow.to) || (arrow.bothWays && !stillReaches(arrow.to, arrow.from)))
			kept.add(arrow);
	}
	return arrows.filter((arrow) => kept.has(arrow));
}
