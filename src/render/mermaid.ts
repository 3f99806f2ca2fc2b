import { asShown, type Diagram, type DiagramEdge, type DiagramNode, shortLabel } from './diagram';
import type { DiagramBlock } from './document';
import { BREAK, escapeScripts } from './escape';

function escape(text: string): string {
	const entity = (character: string) => `#${character.codePointAt(0)};`;
	return (
		escapeScripts(shortLabel(text) || '…')
			// These pairs are Mermaid's own marks for an entity.
			.replace(/ﬂ(?=°)|¶(?=ß)/g, `$&${BREAK}`)
			.replace(/[^\p{L}\p{N}\p{M} .,/'…-]|[ﬂ°¶ß]/gu, entity)
			// Mermaid finds these words anywhere in a line, quoted or not.
			.replace(/direction|style|classDef|accTitle|accDescr/gi, (word) => entity(word) + word.slice(1))
	);
}

/** Obsidian lets a wide flowchart scroll sideways, unless it asks to be fitted to the note. */
const COMPACT =
	'%%{init: {"flowchart": {"useMaxWidth": true, "nodeSpacing": 12, "rankSpacing": 32, "padding": 6}, "themeVariables": {"fontSize": "14px"}}}%%';

function flowchart({ nodes, edges, direction }: Diagram): string[] {
	const draw = ({ key, label, shape }: DiagramNode) => {
		const [open, close] = shape === 'decision' ? ['{{', '}}'] : shape ? ['([', '])'] : ['[', ']'];
		return `${key}${open}"${escape(label)}"${close}`;
	};
	const outside = nodes.filter((node) => node.outside);
	const grouped = outside.filter(({ shape }) => shape !== 'system');
	const group = [
		'subgraph outside["Outside the source"]',
		...grouped.map((node) => `  ${draw(node)}`),
		'end',
	];
	const dashes = [
		'classDef external stroke-dasharray: 5 4',
		`class ${outside.map((node) => node.key).join(',')} external`,
	];
	const arrows = edges.map((edge) => {
		const long = (mark: string) => mark.repeat(edge.length ?? 1);
		const line =
			edge.style === 'inferred'
				? `-${long('.')}->`
				: edge.style === 'cycle'
					? `=${long('=')}>`
					: `-${long('-')}>`;
		const label = edgeLabel(edge);
		return `${edge.from} ${edge.bothWays ? '<' : ''}${line}${label && `|"${label}"|`} ${edge.to}`;
	});
	return [
		`flowchart ${direction}`,
		...nodes.filter((node) => !grouped.includes(node)).map(draw),
		...(grouped.length > 0 ? group : []),
		...(outside.length > 0 ? dashes : []),
		...arrows,
		COMPACT,
	];
}

function sequence({ nodes, edges }: Diagram): string[] {
	return [
		'sequenceDiagram',
		...nodes.map((node) => `${node.outside ? 'actor' : 'participant'} ${node.key} as ${escape(node.label)}`),
		...edges.map(
			(edge) => `${edge.from}${edge.style === 'inferred' ? '-->>' : '->>'}${edge.to}: ${edgeLabel(edge)}`,
		),
	];
}

function classes({ nodes, edges }: Diagram): string[] {
	return [
		'classDiagram',
		...nodes.flatMap((node) => [
			`class ${node.key}["${escape(node.label)}"]`,
			...(node.members ?? []).map((member) => `${node.key} : ${escape(member.name)}`),
		]),
		...edges.map((edge) => {
			const arrow = (edge.style === 'inferred' ? '..' : '--') + (edge.relation === 'extends' ? '|>' : '>');
			const label = edgeLabel(edge);
			return `${edge.from} ${arrow} ${edge.to}${label && ` : ${label}`}`;
		}),
	];
}

function states({ nodes, edges }: Diagram): string[] {
	return [
		'stateDiagram-v2',
		...nodes.map((node) => `state "${escape(node.label)}" as ${node.key}`),
		...nodes.slice(0, 1).map((node) => `[*] --> ${node.key}`),
		...edges.map((edge) => `${edge.from} --> ${edge.to}${edgeLabel(edge) && ` : ${edgeLabel(edge)}`}`),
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

function entities({ nodes, edges }: Diagram): string[] {
	return [
		'erDiagram',
		...nodes.flatMap((node) => [
			`${node.key}["${escape(node.label)}"] {`,
			...(node.members ?? []).map(field),
			'}',
		]),
		...edges.map((edge) => {
			const left = edge.relation?.startsWith('many') ? '}o' : '||';
			const right = edge.relation?.endsWith('many') ? 'o{' : '||';
			const line = edge.style === 'inferred' ? '..' : '--';
			return `${edge.from} ${left}${line}${right} ${edge.to} : "${edgeLabel(edge)}"`;
		}),
	];
}

const edgeLabel = ({ label }: DiagramEdge): string => (label ? escape(label) : '');

const DRAW = { flowchart, sequence, class: classes, state: states, er: entities };

/** Keys are generated and every label is quoted and escaped, so no text can break a diagram. */
export function toMermaid(diagram: Diagram): string {
	return DRAW[diagram.type](asShown(diagram)).join('\n  ');
}

export const mermaidOf = (block: DiagramBlock): string =>
	'diagram' in block ? toMermaid(block.diagram) : block.source;
