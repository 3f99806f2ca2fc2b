import type { Diagram } from '../../render/diagram';
import { measureText } from './measure-text';
import { GAP, GREY, type Scene } from './scene';

const HEAD = 70;
/** An arrow cannot be bound to a line, so each end has a small box on the lifeline. */
const PEG = 14;
const ROW = 36;
const LOOP = 60;

export function drawSequence({ nodes, edges }: Diagram, scene: Scene): void {
	const heads = nodes.map((node) => ({ ...node, words: measureText(node.label, 20, 20) }));
	const messages = edges.map((edge, index) => ({
		...edge,
		words: measureText(`${index + 1}. ${edge.label === '…' ? '' : edge.label}`, 16, 19),
	}));
	const width = Math.max(140, ...heads.map(({ words }) => words.width + 40));
	const height = Math.max(HEAD, ...heads.map(({ words }) => words.height + 30));
	const column = Math.max(width + 40, ...messages.map(({ words }) => words.width + 130));
	const xOf = (key: string) => nodes.findIndex((node) => node.key === key) * column;
	let end = height;
	const rows = messages.map((message) => {
		const top = (end += ROW + message.words.height / 2);
		const bottom = message.from === message.to ? top + ROW + message.words.height : top;
		end = bottom + message.words.height / 2;
		return { ...message, top, bottom };
	});

	for (const head of heads) {
		const [x, groupIds] = [xOf(head.key), [head.key]];
		const lifeline = [height, end + ROW].map((y) => ({ x, y }));
		scene.path('line', lifeline, { strokeColor: GREY, strokeStyle: 'dotted', groupIds });
		scene.label(scene.box(head, { x: x - width / 2, y: 0, width, height }, { groupIds }), head.words);
	}
	const peg = (key: string, y: number) =>
		scene.box({}, { x: xOf(key) - PEG / 2, y: y - PEG / 2, width: PEG, height: PEG }, { groupIds: [key] });
	for (const row of rows) {
		const { from, to, top, bottom, words } = row;
		const out = (xOf(to) < xOf(from) ? -1 : 1) * (PEG / 2 + GAP);
		const start = { x: xOf(from) + out, y: top };
		const stop = { x: xOf(to) + (from === to ? out : -out), y: bottom };
		const loopWidth = from === to ? Math.max(LOOP, words.width / 2) : 0;
		const middle = { x: (start.x + stop.x) / 2 + loopWidth, y: (top + bottom) / 2 };
		const points = from === to ? [start, middle, stop] : [start, stop];
		scene.label(scene.arrow(peg(from, top), peg(to, bottom), points, row), words, middle);
	}
}
