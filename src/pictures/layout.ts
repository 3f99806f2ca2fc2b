import { type EdgeLabel, Graph, type GraphLabel, layout, type NodeLabel } from '@dagrejs/dagre';
import potpack from 'potpack';
import { groupBy, rankBy } from '../plan/collections';
import { dependencyOrder } from '../plan/graph';
import {
	around,
	bottomOf,
	facingSides,
	middleOf,
	type Point,
	type Rect,
	shifted,
	type Size,
} from './geometry';

/** dagre cannot be interrupted, and takes about 2 ms a box. More tied boxes than this are packed in tiers. */
export const MOST_ROUTED = 24;
/** Of width to height, as on a screen. */
const SHAPE = 1.6;

export type Box = Size & { key: string };

export interface Link {
	from: string;
	to: string;
	/** A heavier one is kept shorter. */
	weight?: number;
	/** Room for its label. */
	room?: Size;
}

export interface Route {
	points: Point[];
	/** It leaves and meets its boxes at their left or right. */
	isSideways: boolean;
}

/** With its top left corner at 0, 0, and every number whole. */
export interface Layout extends Size {
	rects: Map<string, Rect>;
	routes: Map<Link, Route>;
}

export interface Spacing {
	/** Between neighbours, and between a box and those that it points at. */
	beside: number;
	between: number;
	/** By default, whichever fills a screen better. */
	direction?: 'TB' | 'LR';
}

/** Each box comes before what it points at, and none overlaps another. Boxes with no link are packed apart. */
export async function layOut(
	boxes: Box[],
	links: Link[],
	spacing: Spacing,
	pace: () => Promise<void>,
): Promise<Layout> {
	const linked = new Set(links.flatMap(({ from, to }) => [from, to]));
	const tied = boxes.filter(({ key }) => linked.has(key));
	const loose = packed(
		boxes.filter(({ key }) => !linked.has(key)),
		spacing.beside,
	);
	if (tied.length === 0) return loose;
	const options: Layout[] = [];
	for (const rankdir of spacing.direction ? [spacing.direction] : (['TB', 'LR'] as const)) {
		await pace();
		const main =
			tied.length > MOST_ROUTED ? tiered(tied, links, spacing) : routed(tied, links, spacing, rankdir);
		options.push(
			joined(main, loose, { x: 0, y: main.height + spacing.between }),
			joined(main, loose, { x: main.width + spacing.between, y: 0 }),
		);
		if (tied.length > MOST_ROUTED || tied.length < 3) break;
	}
	return rankBy(options, ({ width, height }) => -Math.max(width, height * SHAPE))[0] ?? loose;
}

function routed(boxes: Box[], links: Link[], { beside, between }: Spacing, rankdir: 'TB' | 'LR'): Layout {
	const graph = new Graph<GraphLabel, NodeLabel, EdgeLabel>({ multigraph: true });
	graph.setGraph({ rankdir, nodesep: beside, ranksep: between, edgesep: beside / 2, acyclicer: 'greedy' });
	// The library keeps nodes in plain objects, where `constructor` is no safe key.
	const names = new Map(boxes.map(({ key }, index) => [key, `n${index}`]));
	const nameOf = (key: string) => names.get(key) ?? '';
	const labels = new Map<Link, EdgeLabel>();
	for (const { key, width, height } of boxes) graph.setNode(nameOf(key), { width, height });
	for (const [index, link] of links.entries()) {
		const label: EdgeLabel = { weight: link.weight ?? 1, labelpos: 'c', ...link.room };
		labels.set(link, label);
		graph.setEdge(nameOf(link.from), nameOf(link.to), label, `e${index}`);
	}
	layout(graph);
	const whole = ({ x, y }: Point) => ({ x: Math.round(x), y: Math.round(y) });
	const rects = boxes.map(({ key, width, height }): [string, Rect] => {
		const { x = 0, y = 0 } = graph.node(nameOf(key));
		return [key, { ...whole({ x: x - width / 2, y: y - height / 2 }), width, height }];
	});
	const routes = [...labels].map(([link, { points = [] }]): [Link, Route] => [
		link,
		{ points: points.map(whole), isSideways: rankdir === 'LR' },
	]);
	const { width = 0, height = 0 } = graph.graph();
	return {
		width: Math.ceil(width),
		height: Math.ceil(height),
		rects: new Map(rects),
		routes: new Map(routes),
	};
}

function packed(boxes: Box[], gap: number): Layout {
	// potpack aims at a square, so the boxes are made taller for it and the result is wider than high.
	const slots = boxes.map((box) => ({ box, w: box.width + gap, h: (box.height + gap) * 2, x: 0, y: 0 }));
	potpack(slots);
	const rects = new Map(
		slots.map(({ box: { key, width, height }, x, y }) => [key, { x, y: y / 2, width, height }]),
	);
	const { width, height } = around([...rects.values()]);
	return { width, height, rects, routes: new Map() };
}

/** A tier holds the boxes that are equally far above those that use nothing. */
function tiered(boxes: Box[], links: Link[], { beside, between }: Spacing): Layout {
	const leaving = groupBy(links, ({ from }) => from);
	const targets = new Map(boxes.map(({ key }) => [key, (leaving.get(key) ?? []).map(({ to }) => to)]));
	const heights = new Map<string, number>();
	for (const keys of dependencyOrder(targets)) {
		const below = keys.flatMap((key) => targets.get(key) ?? []).map((key) => heights.get(key) ?? -1);
		for (const key of keys) heights.set(key, Math.max(-1, ...below) + 1);
	}
	const tiers = rankBy(
		groupBy(boxes, ({ key }) => heights.get(key) ?? 0),
		([height]) => height,
	).map(([, tier]) => packed(tier, beside));
	const width = Math.max(...tiers.map((tier) => tier.width));
	const rects = new Map<string, Rect>();
	let y = 0;
	for (const tier of tiers) {
		const x = Math.round((width - tier.width) / 2);
		for (const [key, rect] of tier.rects) rects.set(key, shifted(rect, { x, y }));
		y += tier.height + between;
	}
	const routes = links.flatMap((link): [Link, Route][] => {
		const [from, to] = [rects.get(link.from), rects.get(link.to)];
		if (!from || !to) return [];
		const [start, end] = facingSides(from, to);
		return [
			[link, { points: [middleOf(from, start), middleOf(to, end)], isSideways: /left|right/.test(start) }],
		];
	});
	return { width, height: y - between, rects, routes: new Map(routes) };
}

function joined(main: Layout, loose: Layout, at: Point): Layout {
	if (loose.rects.size === 0) return main;
	const added = [...loose.rects].map(([key, rect]): [string, Rect] => [key, shifted(rect, at)]);
	return {
		width: Math.max(main.width, at.x + loose.width),
		height: Math.max(main.height, bottomOf({ ...loose, ...at })),
		rects: new Map([...main.rects, ...added]),
		routes: main.routes,
	};
}
