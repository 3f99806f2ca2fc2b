import type { Diagram } from '../../render/diagram';
import { centreOf, crosses, distance, grown, type Point, rightOf } from '../geometry';
import { layered } from '../layout';
import { measureText } from './measure-text';
import { type Element, GAP, type Scene } from './scene';

const SPACING = { beside: 40, between: 110 };
const MIN_SIZE = { width: 140, height: 60 };
const MARGIN = { width: 40, height: 30 };
const LOOP = 50;
const CLEARANCE = 14;

export function drawFlowchart({ nodes, edges, direction }: Diagram, scene: Scene): void {
	const boxes = nodes.map((node) => {
		const words = measureText(node.label, 20, 20);
		// Text has only the middle of a diamond.
		const scale = node.shape === 'decision' ? 2 : 1;
		const width = Math.max(MIN_SIZE.width, words.width * scale + MARGIN.width);
		return { ...node, words, width, height: Math.max(MIN_SIZE.height, words.height * scale + MARGIN.height) };
	});
	const links = edges.map((edge) => {
		// Excalidraw itself wraps an arrow's label at about twenty letters.
		const words = edge.label ? measureText(edge.label, 16, 19) : undefined;
		return { ...edge, words, labelSize: words && { width: words.width + 20, height: words.height + 10 } };
	});
	const { rects, routes } = layered(boxes, links, SPACING, direction === 'LR');

	// A label has its room on the way that the layout gave its arrow.
	const hasLabels = links.some(({ words }) => words);
	const shapes = new Map<string, Element>();
	for (const box of boxes) {
		const rect = rects.get(box.key);
		if (!rect) continue;
		const shape = scene.box(box, rect);
		scene.label(shape, box.words);
		shapes.set(box.key, shape);
	}
	for (const [link, route] of routes) {
		const [from, to] = [shapes.get(link.from), shapes.get(link.to)];
		if (!from || !to) continue;
		const way = hasLabels ? route.slice(1, -1) : neededTurns(from, to, route, [...shapes.values()]);
		const turns = from === to ? loopAt(from, link.labelSize?.width ?? 0) : way;
		const [first = centreOf(to), last = centreOf(from)] = [turns[0], turns.at(-1)];
		const points = [edgeOf(from, first), ...turns, edgeOf(to, last)];
		const arrow = scene.arrow(from, to, points, link);
		// Both libraries put a label on the middle point.
		if (link.words) scene.label(arrow, link.words, points[points.length >> 1]);
	}
}

/** Only those that keep an arrow off the other shapes. */
function neededTurns(from: Element, to: Element, route: Point[], shapes: Element[]): Point[] {
	const others = shapes.flatMap((shape) => (shape === from || shape === to ? [] : grown(shape, CLEARANCE)));
	const turns: Point[] = [];
	let ahead = [...route.slice(1, -1), centreOf(to)];
	for (;;) {
		const here = turns.at(-1) ?? centreOf(from);
		const furthest = Math.max(
			0,
			ahead.findLastIndex((point) => !others.some((box) => crosses([here, point], box))),
		);
		// A curve through several far points would swing out over the shapes.
		if (furthest === ahead.length - 1) return turns.length > 1 ? route.slice(1, -1) : turns;
		turns.push(...ahead.slice(furthest, furthest + 1));
		ahead = ahead.slice(furthest + 1);
	}
}

function loopAt(shape: Element, label: number): Point[] {
	const [x, { y }] = [rightOf(shape), centreOf(shape)];
	return [
		{ x: x + LOOP / 2, y: y - LOOP / 2 },
		{ x: x + Math.max(LOOP, Math.round(label / 2) + GAP), y },
		{ x: x + LOOP / 2, y: y + LOOP / 2 },
	];
}

/** Where the line from a shape's centre to a point leaves it. */
function edgeOf(shape: Element, towards: Point): Point {
	const centre = centreOf(shape);
	const [dx, dy] = [towards.x - centre.x, towards.y - centre.y];
	const [across, down] = [Math.abs((2 * dx) / shape.width), Math.abs((2 * dy) / shape.height)];
	const part =
		1 / (shape.type === 'diamond' ? across + down : Math.max(across, down)) + GAP / distance(centre, towards);
	return { x: Math.round(centre.x + dx * part), y: Math.round(centre.y + dy * part) };
}
