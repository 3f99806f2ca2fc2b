import type { Block } from './document';
import { defuse, oneLine } from './escape';

/** Diagrams as data. Ids are generated and every label is quoted and escaped, so no text can break one. */
export const DIAGRAM_TYPES = ['flowchart', 'sequence', 'class', 'state', 'er'] as const;

export interface Diagram {
	type: (typeof DIAGRAM_TYPES)[number];
	nodes: DiagramNode[];
	/** In a sequence diagram, in order. */
	edges: DiagramEdge[];
	direction?: 'TD' | 'LR';
}

export interface DiagramNode {
	key: string;
	label: string;
	shape?: 'decision' | 'start';
	/** Not part of the source: drawn dashed, in a group of its own. */
	outside?: boolean;
	/** A class's members or an entity's fields. */
	members?: { name: string; type?: string }[];
}

export const RELATIONS = ['extends', 'one-to-one', 'one-to-many', 'many-to-one', 'many-to-many'] as const;

export interface DiagramEdge {
	from: string;
	to: string;
	label?: string;
	/** `inferred` is not in the graph, and is drawn dashed; `cycle` is drawn thick. */
	style?: 'inferred' | 'cycle';
	bothWays?: boolean;
	relation?: (typeof RELATIONS)[number];
}

const LONGEST_LABEL = 70;
/** A zero-width space. */
const BREAK = '\u200b';

function escape(text: string): string {
	const characters = [...oneLine(text).trim()];
	const shown =
		characters.length > LONGEST_LABEL ? [...characters.slice(0, LONGEST_LABEL - 1), '…'] : characters;
	const entity = (character: string) => `#${character.codePointAt(0)};`;
	return (
		defuse(shown.join('') || '…')
			// These pairs are Mermaid's own marks for an entity.
			.replace(/ﬂ(?=°)|¶(?=ß)/g, `$&${BREAK}`)
			.replace(/[^\p{L}\p{N}\p{M} .,/'…-]|[ﬂ°¶ß]/gu, entity)
			// Mermaid finds these words anywhere in a line, quoted or not.
			.replace(/direction|style|classDef|accTitle|accDescr/gi, (word) => entity(word) + word.slice(1))
	);
}

type Ids = (key: string) => string;

function edgeLabel({ label, style }: DiagramEdge): string {
	const text = style === 'inferred' ? (label ? `${label.slice(0, 55)} (inferred)` : 'inferred') : label;
	return text?.trim() ? escape(text) : '';
}

function flowchart({ nodes, edges, direction = 'TD' }: Diagram, id: Ids): string[] {
	const draw = ({ key, label, shape }: DiagramNode) => {
		const [open, close] = shape === 'decision' ? ['{{', '}}'] : shape === 'start' ? ['([', '])'] : ['[', ']'];
		return `${id(key)}${open}"${escape(label)}"${close}`;
	};
	const outside = nodes.filter((node) => node.outside);
	const group = [
		'subgraph outside["Outside the source"]',
		...outside.map((node) => `  ${draw(node)}`),
		'end',
		'classDef external stroke-dasharray: 5 4',
		`class ${outside.map((node) => id(node.key)).join(',')} external`,
	];
	const arrows = edges.map((edge) => {
		const line = edge.style === 'inferred' ? '-.->' : edge.style === 'cycle' ? '==>' : '-->';
		const label = edgeLabel(edge);
		return `${id(edge.from)} ${edge.bothWays ? '<' : ''}${line}${label && `|"${label}"|`} ${id(edge.to)}`;
	});
	const inside = nodes.filter((node) => !node.outside).map(draw);
	return [`flowchart ${direction}`, ...inside, ...(outside.length > 0 ? group : []), ...arrows];
}

function sequence({ nodes, edges }: Diagram, id: Ids): string[] {
	return [
		'sequenceDiagram',
		...nodes.map(
			(node) => `${node.outside ? 'actor' : 'participant'} ${id(node.key)} as ${escape(node.label)}`,
		),
		...edges.map(
			(edge) =>
				`${id(edge.from)}${edge.style === 'inferred' ? '-->>' : '->>'}${id(edge.to)}: ${edgeLabel(edge) || '…'}`,
		),
	];
}

function classes({ nodes, edges }: Diagram, id: Ids): string[] {
	return [
		'classDiagram',
		...nodes.flatMap((node) => [
			`class ${id(node.key)}["${escape(node.label)}"]`,
			...(node.members ?? []).map((member) => `${id(node.key)} : ${escape(member.name)}`),
		]),
		...edges.map((edge) => {
			const arrow = (edge.style === 'inferred' ? '..' : '--') + (edge.relation === 'extends' ? '|>' : '>');
			const label = edgeLabel(edge);
			return `${id(edge.from)} ${arrow} ${id(edge.to)}${label && ` : ${label}`}`;
		}),
	];
}

function states({ nodes, edges }: Diagram, id: Ids): string[] {
	return [
		'stateDiagram-v2',
		...nodes.map((node) => `state "${escape(node.label)}" as ${id(node.key)}`),
		...nodes.slice(0, 1).map((node) => `[*] --> ${id(node.key)}`),
		...edges.map(
			(edge) => `${id(edge.from)} --> ${id(edge.to)}${edgeLabel(edge) && ` : ${edgeLabel(edge)}`}`,
		),
	];
}

/** A field's name and type are bare words that take no escapes, so any other is spelled out in the comment. */
function field({ name, type = 'field' }: NonNullable<DiagramNode['members']>[number]): string {
	const word = (text: string) =>
		text
			.match(/[\w\u00c0-\u1fff\u3041-\ud7a3]+/g)
			?.join('_')
			.slice(0, 40) ?? '_';
	const words = [type, name].map(word);
	const comment = words[0] === type && words[1] === name ? '' : ` "${escape(`${name}: ${type}`)}"`;
	// Mermaid takes `pk` for a key, `direction btn` for a direction, and no word may start with a digit.
	const inert = (text: string) => text.replace(/^(?=\d|[PFU]K\b)|(?<=direction)$/gi, BREAK);
	return `  ${words.map(inert).join(' ')}${comment}`;
}

function entities({ nodes, edges }: Diagram, id: Ids): string[] {
	return [
		'erDiagram',
		...nodes.flatMap((node) => [
			`${id(node.key)}["${escape(node.label)}"] {`,
			...(node.members ?? []).map(field),
			'}',
		]),
		...edges.map((edge) => {
			const left = edge.relation?.startsWith('many') ? '}o' : '||';
			const right = edge.relation?.endsWith('many') ? 'o{' : '||';
			const line = edge.style === 'inferred' ? '..' : '--';
			return `${id(edge.from)} ${left}${line}${right} ${id(edge.to)} : "${edgeLabel(edge)}"`;
		}),
	];
}

const DRAW = { flowchart, sequence, class: classes, state: states, er: entities };

export function drawDiagram(diagram: Diagram): Extract<Block, { type: 'diagram' }> {
	const ids = new Map(diagram.nodes.map((node, index) => [node.key, `n${index + 1}`]));
	const edges = diagram.edges.filter((edge) => ids.has(edge.from) && ids.has(edge.to));
	const lines = DRAW[diagram.type]({ ...diagram, edges }, (key) => ids.get(key) ?? '');
	return { type: 'diagram', source: lines.join('\n  ') };
}
