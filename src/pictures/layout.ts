import { type EdgeLabel, Graph, type GraphLabel, layout, type NodeLabel } from '@dagrejs/dagre';
import type { Point, Rect, Size } from './geometry';

export type Box = Size & { key: string };

export interface Link {
	from: string;
	to: string;
	/** A heavier one is kept shorter. */
	weight?: number;
	/** Room for its label. */
	labelSize?: Size;
}

export interface Spacing {
	/** Between neighbours, and between a box and those that it points at. */
	beside: number;
	between: number;
}

export interface Layout {
	rects: Map<string, Rect>;
	/** From left to right, and not from the top down. */
	isSideways: boolean;
}

/**
 * Each box comes before what it points at, and each link gets a way round the boxes. It cannot be
 * interrupted, and takes about 2 ms a box.
 */
export function layered<L extends Link>(
	boxes: Box[],
	links: L[],
	{ beside, between }: Spacing,
	isSideways: boolean,
): Layout & { routes: Map<L, Point[]> } {
	const graph = new Graph<GraphLabel, NodeLabel, EdgeLabel>({ multigraph: true });
	const rankdir = isSideways ? 'LR' : 'TB';
	graph.setGraph({ rankdir, nodesep: beside, ranksep: between, edgesep: beside / 2, acyclicer: 'greedy' });
	// The library keeps nodes in plain objects, where `constructor` is no safe key.
	const names = new Map(boxes.map(({ key }, index) => [key, `n${index}`]));
	const nameOf = (key: string) => names.get(key) ?? '';
	const labels = new Map<L, EdgeLabel>();
	for (const { key, width, height } of boxes) graph.setNode(nameOf(key), { width, height });
	for (const [index, link] of links.entries()) {
		const label: EdgeLabel = { weight: link.weight ?? 1, labelpos: 'c', ...link.labelSize };
		labels.set(link, label);
		graph.setEdge(nameOf(link.from), nameOf(link.to), label, `e${index}`);
	}
	layout(graph);
	const whole = ({ x, y }: Point) => ({ x: Math.round(x), y: Math.round(y) });
	const rects = boxes.map(({ key, width, height }): [string, Rect] => {
		const { x = 0, y = 0 } = graph.node(nameOf(key));
		return [key, { ...whole({ x: x - width / 2, y: y - height / 2 }), width, height }];
	});
	const routes = [...labels].map(([link, { points = [] }]): [L, Point[]] => [link, points.map(whole)]);
	return { rects: new Map(rects), routes: new Map(routes), isSideways };
}
