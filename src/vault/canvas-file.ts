import * as z from 'zod/mini';
import { parseJson } from '../base/json';
import { refuseNewerFormat } from './trailer';

/** JSON Canvas. Obsidian keeps keys that it does not know, and so must we. */

export const RECORD = 'codebase-wiki';
/** What the id of each node and edge of ours starts with. */
export const OURS = 'cw-';

const nodeSchema = z.looseObject({
	id: z.string(),
	x: z.number(),
	y: z.number(),
	width: z.number(),
	height: z.number(),
});
const edgeSchema = z.looseObject({ id: z.string(), fromNode: z.string(), toNode: z.string() });
const canvasSchema = z.looseObject({
	nodes: z._default(z.array(nodeSchema), []),
	edges: z._default(z.array(edgeSchema), []),
});
const recordSchema = z.object({
	v: z.number(),
	/** A hash of all that the canvas was drawn from. */
	graph: z.string(),
	/** By id, the hashes of each item as we wrote it. One that the canvas lacks was deleted by the user. */
	items: z.record(z.string(), z.string()),
});

export type CanvasNode = z.infer<typeof nodeSchema>;
export type CanvasEdge = z.infer<typeof edgeSchema>;
export type Canvas = z.infer<typeof canvasSchema>;
export type CanvasRecord = z.infer<typeof recordSchema>;

/** Undefined for the user's own canvas, and for one that is damaged. */
export function readCanvas(
	text: string,
	path: string,
): { canvas: Canvas; record?: CanvasRecord } | undefined {
	const data = parseJson(text);
	if (!canvasSchema.safeParse(data).success) return undefined;
	// Not the parser's copy, which has its keys in another order.
	const canvas = { nodes: [], edges: [], ...(data as Partial<Canvas>) } as Canvas;
	refuseNewerFormat(canvas[RECORD], path);
	const record = recordSchema.safeParse(canvas[RECORD]).data;
	return record || canvas.nodes.some(({ id }) => id.startsWith(OURS)) ? { canvas, record } : undefined;
}

/** The files that the user's cards show, on any canvas. */
export function ownCardsIn(text: string): string[] {
	const nodes = canvasSchema.safeParse(parseJson(text)).data?.nodes ?? [];
	return nodes.flatMap(({ id, file }) => (typeof file === 'string' && !id.startsWith(OURS) ? file : []));
}

/** One item a line, as Obsidian saves it. */
export function canvasText(canvas: Canvas): string {
	const entries = Object.entries(canvas).map(([key, value]) => {
		const lines = Array.isArray(value) ? value.map((item) => `\t\t${JSON.stringify(item)}`) : [];
		return `\t${JSON.stringify(key)}:${lines.length > 0 ? `[\n${lines.join(',\n')}\n\t]` : JSON.stringify(value)}`;
	});
	return `{\n${entries.join(',\n')}\n}\n`;
}
