import { shortHash } from '../base/hash';
import { FORMAT } from '../vault/trailer';
import type { CanvasDraft } from './canvas';
import {
	type Canvas,
	type CanvasEdge,
	type CanvasNode,
	type CanvasRecord,
	OURS,
	RECORD,
} from '../vault/canvas-file';
import { placeNewNodes } from './place-new-nodes';
import { facingSides } from './geometry';

type Item = CanvasNode | CanvasEdge;

/** Each is the user's once it differs from what we wrote, while the others still follow the code. */
const ASPECTS = [
	['x', 'y', 'width', 'height', 'fromSide', 'toSide'],
	['type', 'file', 'subpath', 'text', 'fromNode', 'toNode'],
	['color', 'label', 'fromEnd', 'toEnd', 'background'],
];
const PLACE = 0;
/** Obsidian leaves these out or spells them out as it likes. */
const DEFAULTS: Record<string, unknown> = {
	fromEnd: 'none',
	toEnd: 'arrow',
	color: '',
	label: '',
	subpath: '',
};

function hashesOf(item: Item): string[] {
	const valueOf = (key: string) => item[key] ?? DEFAULTS[key];
	return ASPECTS.map((keys) => shortHash(JSON.stringify(keys.map(valueOf))).slice(0, 6));
}

/** What we last wrote of each item, and so what the user has done to it. */
class EditTracker {
	readonly next = new Map<string, string[]>();
	private readonly last: Map<string, string[]>;
	private readonly edits = new Map<Item, boolean[]>();

	constructor(record?: CanvasRecord) {
		this.last = new Map(Object.entries(record?.items ?? {}).map(([id, sums]) => [id, sums.split(' ')]));
	}

	has(id: string): boolean {
		return this.last.has(id);
	}

	/** For each aspect. All of an item that we never wrote is the user's. */
	editsOf(item: Item): boolean[] {
		const last = this.last.get(item.id);
		const edits = this.edits.get(item) ?? hashesOf(item).map((sum, aspect) => sum !== last?.[aspect]);
		this.edits.set(item, edits);
		return edits;
	}

	/** Being moved is no reason to keep the card of a module that is gone. */
	isOwn(item: Item): boolean {
		return this.editsOf(item).some((isEdited, aspect) => isEdited && aspect !== PLACE);
	}

	carry(id: string): void {
		const last = this.last.get(id);
		if (last) this.next.set(id, last);
	}

	follow<T extends Item>(item: T, wanted: T, isArranged: boolean): T {
		const merged: Record<string, unknown> = { ...wanted, ...item };
		const last = this.last.get(item.id);
		const sums = hashesOf(wanted).map((sum, aspect) => {
			const isFixed = aspect === PLACE && isArranged;
			const source = isFixed || this.editsOf(item)[aspect] ? item : wanted;
			for (const key of ASPECTS[aspect] ?? []) merged[key] = source[key];
			return isFixed ? (last?.[aspect] ?? '') : sum;
		});
		this.next.set(item.id, sums);
		return merged as T;
	}
}

/**
 * An untouched canvas is laid out anew. Once the user has moved or added a card, nothing is moved any more,
 * and new cards go where there is room.
 */
export function mergeCanvas(
	{ canvas, record }: { canvas: Canvas; record?: CanvasRecord },
	draft: CanvasDraft,
	graph: string,
): Canvas {
	const tracker = new EditTracker(record);
	const wantedNodes = new Map(draft.nodes.map((node) => [node.id, node]));
	const wantedEdges = new Map(draft.edges.map((edge) => [edge.id, edge]));
	const pinned = new Set(
		canvas.edges.flatMap((edge) => (tracker.isOwn(edge) ? [edge.fromNode, edge.toNode] : [])),
	);
	const isNew = ({ id }: Item) => !tracker.has(id) && !present.has(id);
	const present = new Set([...canvas.nodes, ...canvas.edges].map(({ id }) => id));
	for (const { id } of [...draft.nodes, ...draft.edges]) tracker.carry(id);

	const staying = canvas.nodes.filter(
		(node) => wantedNodes.has(node.id) || tracker.isOwn(node) || pinned.has(node.id),
	);
	const isArranged = staying.some((node) => !wantedNodes.has(node.id) || tracker.editsOf(node)[PLACE]);
	const follow = <T extends Item>(item: T, wanted: T | undefined): T => {
		if (wanted) return tracker.follow(item, wanted, isArranged);
		tracker.carry(item.id);
		return item;
	};
	const kept = staying.map((node) => follow(node, wantedNodes.get(node.id)));
	let added = draft.nodes.filter(isNew);
	if (isArranged) {
		const unmoved = new Set(staying.flatMap((node) => (tracker.editsOf(node)[PLACE] ? [] : node.id)));
		added = placeNewNodes(added, kept, draft.parents, ({ id }) => id.startsWith(OURS) && unmoved.has(id));
		// A group that grew for a new card is still where we put it.
		for (const node of kept.filter(({ id }) => unmoved.has(id)))
			tracker.next.get(node.id)?.splice(PLACE, 1, hashesOf(node)[PLACE] ?? '');
	}
	const order = new Map(draft.nodes.map(({ id }, index) => [id, index]));
	// Later nodes lie on top of earlier ones.
	const nodes = [...kept, ...added].sort((a, b) =>
		isArranged ? 0 : (order.get(a.id) ?? 0) - (order.get(b.id) ?? 0),
	);

	const byId = new Map(nodes.map((node) => [node.id, node]));
	const newEdges = draft.edges.filter(isNew).flatMap((edge) => {
		const [from, to] = [byId.get(edge.fromNode), byId.get(edge.toNode)];
		if (!from || !to) return [];
		const [fromSide, toSide] = facingSides(from, to);
		return isArranged ? { ...edge, fromSide, toSide } : edge;
	});
	const keptEdges = canvas.edges
		.filter((edge) => wantedEdges.has(edge.id) || tracker.isOwn(edge))
		.map((edge) => follow(edge, wantedEdges.get(edge.id)));
	const rank = new Map(draft.edges.map(({ id }, index) => [id, index]));
	const edges = [...keptEdges, ...newEdges].sort(
		(a, b) => (rank.get(a.id) ?? rank.size) - (rank.get(b.id) ?? rank.size),
	);

	for (const item of [...added, ...newEdges]) tracker.next.set(item.id, hashesOf(item));
	const items = Object.fromEntries(
		[...tracker.next].map(([id, sums]) => [id, sums.join(' ')] as const).sort(),
	);
	return { ...canvas, nodes, edges, [RECORD]: { v: FORMAT, graph, items } };
}
