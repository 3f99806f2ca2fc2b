import type { Diagram, DiagramEdge, DiagramNode } from './diagram';
import { unescapeScripts } from './escape';

const NODE = /^(n\d+)(\[|\{\{|\(\[)"(.*)"\W+$/;
const ARROW = /^(n\d+) (<?)(-->|-\.->|==>)(?:\|"(.*)"\|)? (n\d+)$/;
const PARTICIPANT = /^(participant|actor) (n\d+) as (.*)$/;
const MESSAGE = /^(n\d+)(--?)>>(n\d+): (.*)$/;

const SHAPES: Record<string, DiagramNode['shape']> = { '{{': 'decision', '([': 'start' };
const STYLES: Record<string, DiagramEdge['style']> = { '-.->': 'inferred', '--': 'inferred', '==>': 'cycle' };

const unescape = (text = '') =>
	unescapeScripts(
		text.replace(/#(\d{1,7});/g, (entity, point: string) =>
			Number(point) <= 0x10ffff ? String.fromCodePoint(Number(point)) : entity,
		),
	);

/** A flowchart or a sequence diagram as `toMermaid` wrote it, for prose of format 1 that has it only in this form. */
export function parseMermaid(source: string): Diagram | undefined {
	const [head = '', ...lines] = source.split('\n').map((line) => line.trim());
	const type =
		head === 'sequenceDiagram' ? 'sequence' : head.startsWith('flowchart') ? 'flowchart' : undefined;
	const nodes: DiagramNode[] = [];
	const edges: DiagramEdge[] = [];
	let outside = false;
	for (const line of lines) {
		if (line === 'end' || line.startsWith('subgraph')) outside = line !== 'end';
		let match;
		if ((match = NODE.exec(line))) {
			const [, key = '', shape = '', label] = match;
			nodes.push({ key, label: unescape(label), shape: SHAPES[shape], outside });
		} else if ((match = PARTICIPANT.exec(line))) {
			const [, kind, key = '', label] = match;
			nodes.push({ key, label: unescape(label), outside: kind === 'actor' });
		} else if ((match = ARROW.exec(line))) {
			const [, from = '', back, style = '', label, to = ''] = match;
			edges.push({ from, to, label: unescape(label), style: STYLES[style], bothWays: back === '<' });
		} else if ((match = MESSAGE.exec(line))) {
			const [, from = '', style = '', to = '', label] = match;
			edges.push({ from, to, label: unescape(label), style: STYLES[style] });
		}
	}
	const keys = new Set(nodes.map(({ key }) => key));
	if (!type || edges.length === 0 || !edges.every(({ from, to }) => keys.has(from) && keys.has(to)))
		return undefined;
	return { type, nodes, edges, direction: head.endsWith('LR') ? 'LR' : 'TD' };
}
