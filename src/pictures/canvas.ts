import { shortHash } from '../base/hash';
import { escapeScripts, oneLine, wikilink } from '../render/escape';
import { routeArrows } from './route-arrows';
import { type CanvasEdge, type CanvasNode, OURS } from '../vault/canvas-file';
import { around, grown } from './geometry';
import type { Level } from './module-graph';
import { type Measures, moduleMap } from './module-map';

/** Obsidian writes a name above each card and group, outside it. */
export const MEASURES: Measures = {
	card: { width: 400, height: 240 },
	beside: 80,
	between: 140,
	padding: 40,
	head: 40,
};
const LEGEND = { width: 880, height: 200 };
/** Obsidian's preset colours. */
const RED = '1';
const GROUP_COLOURS = ['5', '4', '6', '2', '3'];

export interface CanvasPlan {
	project: string;
	/** The overview's vault path. */
	overview: string;
	graph: Level;
	pathOf(id: string): string;
}

/** The canvas as we would write it if nobody had touched it. */
export interface CanvasDraft {
	nodes: CanvasNode[];
	edges: CanvasEdge[];
	/** By id, the group that a node is in. */
	parents: Map<string, string>;
}

const idOf = (key: string) => OURS + shortHash(key);

/** Cheap beside the layout, which is skipped while this stays the same. */
export function canvasHash(plan: CanvasPlan): string {
	const outline = ({ boxes, arrows }: Level): unknown => [
		boxes.map(({ key, id, label, inside }) => [key, inside ? [label, outline(inside)] : plan.pathOf(id)]),
		arrows.map(({ from, to, style, bothWays, weight, label }) => [from, to, style, bothWays, weight, label]),
	];
	return shortHash(JSON.stringify([plan.project, plan.overview, outline(plan.graph)]));
}

export async function canvasDraft(plan: CanvasPlan, pace: () => Promise<void>): Promise<CanvasDraft> {
	const map = await moduleMap(plan.graph, MEASURES, pace);
	await pace();
	const parents = new Map<string, string>();
	const colours = new Map<string | undefined, string | undefined>();
	let tops = 0;
	const nodes: CanvasNode[] = [];
	for (const { key, id, label, isGroup, parent, x, y, width, height } of map.boxes) {
		const colour = isGroup && !parent ? GROUP_COLOURS[tops++ % GROUP_COLOURS.length] : colours.get(parent);
		colours.set(key, colour);
		const content = isGroup
			? { type: 'group', label: escapeScripts(oneLine(label)) }
			: { type: 'file', file: plan.pathOf(id) };
		// Of the cards, only a group's own has its colour.
		const color = isGroup || parent === `group:${id}` ? colour : undefined;
		nodes.push({ id: idOf(key), ...content, x, y, width, height, ...(color && { color }) });
		if (parent) parents.set(idOf(key), idOf(parent));
	}
	const edges = (await routeArrows(map, pace)).map(
		({ from, to, fromSide, toSide, bothWays, closesCycle, label = '' }): CanvasEdge => ({
			id: idOf(`${from}\n${to}`),
			fromNode: idOf(from),
			fromSide,
			toNode: idOf(to),
			toSide,
			...(bothWays && { fromEnd: 'arrow' }),
			...(closesCycle && { color: RED }),
			label: escapeScripts(oneLine(closesCycle ? `${label} (cycle)` : label)),
		}),
	);

	if (tops === 0) {
		const id = idOf('project');
		for (const card of nodes) parents.set(card.id, id);
		const label = escapeScripts(oneLine(plan.project));
		nodes.unshift({ id, type: 'group', label, ...grown(around(nodes), MEASURES.padding + MEASURES.head) });
	}
	const { x, y } = around(nodes);
	const legend = {
		id: idOf('legend'),
		type: 'text',
		text: legendText(plan),
		x,
		y: y - LEGEND.height - MEASURES.between,
		...LEGEND,
	};
	return { nodes: [...nodes, legend], edges, parents };
}

function legendText({ project, overview }: CanvasPlan): string {
	return `# ${wikilink(overview, project)}

An arrow points at what is used, names the main thing, and joins boxes of one group. Only the main ones are drawn: each note lists what its module uses.

Move, add or delete what you like, and a refresh keeps it. Delete this file to have it laid out anew.`;
}
