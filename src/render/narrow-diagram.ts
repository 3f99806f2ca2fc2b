import { rankBy, sum } from '../base/collections';
import type { Diagram, DiagramEdge, DiagramNode } from './diagram';

// A flowchart that is wider than a note's 700 pixels is shrunk, and its text with it. The sizes are Mermaid's, in pixels.

/** Mermaid aligns boxes with their neighbours, which takes the rest. */
const ROW_WIDTH = 420;
const CHARACTER = 7;
const WRAP = 200;
const BOX_MARGIN = 40;
const LABEL_MARGIN = 20;
const ARROW_WIDTH = 25;
const MAX_DROP = 4;

const textWidth = (text = '') => Math.min(text.length * CHARACTER, text.includes(' ') ? WRAP : Infinity);

/** A flowchart that runs downwards. Where a row is full, a box goes into a later one, at the end of a longer arrow. */
export function narrowFlowchart(nodes: DiagramNode[], edges: DiagramEdge[]): Diagram {
	const rows = new Map<string, number>();
	/** Of boxes at even places, and of the labels between them at odd ones. */
	let widths: number[] = [];
	const ordered = topDown(nodes, edges);
	for (const node of ordered) {
		const incoming = edges.filter(
			({ from, to }) => (to === node.key && rows.has(from)) || (from === node.key && rows.has(to)),
		);
		const above = incoming.map(({ from, to, label }) => ({
			row: rows.get(from) ?? rows.get(to) ?? 0,
			label,
		}));
		// The group of outside packages stands below all else.
		const floor =
			node.outside && !node.shape
				? ordered.flatMap(({ key, outside }) => (outside ? [] : (rows.get(key) ?? 0)))
				: [];
		const first = Math.max(-1, ...above.map(({ row }) => row), ...floor) + 1;
		const tries = Array.from({ length: MAX_DROP }, (_, drop) => {
			const [row, own] = [first + drop, [...widths]];
			const grow = (place: number, width: number) => (own[place] = (own[place] ?? 0) + width);
			const touched = [grow(2 * row, textWidth(node.label) + BOX_MARGIN)];
			for (const { row: start, label } of above)
				for (let place = 2 * start + 1; place < 2 * row; place++) {
					const isLabel = place === start + row;
					const width = grow(place, isLabel ? textWidth(label) + LABEL_MARGIN : ARROW_WIDTH);
					if (isLabel) touched.push(width);
				}
			return { row, own, excess: Math.max(ROW_WIDTH, ...touched) };
		});
		const [best] = rankBy(tries, ({ excess, row }) => -excess - row * ARROW_WIDTH);
		rows.set(node.key, best?.row ?? first);
		widths = best?.own ?? widths;
	}
	const lengthOf = ({ from, to }: DiagramEdge) => Math.abs((rows.get(to) ?? 0) - (rows.get(from) ?? 0));
	return {
		type: 'flowchart',
		direction: 'TD',
		nodes: ordered,
		edges: edges.map((edge) => (lengthOf(edge) > 1 ? { ...edge, length: lengthOf(edge) } : edge)),
	};
}

/** Each after those that point at it, as far as cycles allow, and otherwise in the given order. */
function topDown(nodes: DiagramNode[], edges: DiagramEdge[]): DiagramNode[] {
	const waiting = new Map(nodes.map((node) => [node.key, node]));
	const ordered: DiagramNode[] = [];
	while (waiting.size > 0) {
		const [next] = rankBy(
			waiting.values(),
			({ key, outside }) =>
				-sum(edges, ({ from, to }) => Number(to === key && waiting.has(from))) - (outside ? edges.length : 0),
		);
		if (!next) break;
		ordered.push(next);
		waiting.delete(next.key);
	}
	return ordered;
}
