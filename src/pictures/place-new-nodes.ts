import { groupBy } from '../base/collections';
import { MEASURES } from './canvas';
import type { CanvasNode } from '../vault/canvas-file';
import { around, bottomOf, grown, holds, overlap, type Point, type Rect, rightOf, shifted } from './geometry';

const { beside: GAP, padding: PADDING } = MEASURES;
/** A search is as long as the canvas is large, so a flood of new cards goes beside the map unsearched. */
const MAX_SEARCHES = 20;

const isGroup = ({ type }: CanvasNode) => type === 'group';

/**
 * Places new nodes on a canvas that the user has arranged, and moves nothing that is there. Each goes into
 * its group, which may grow if `mayGrow` says so and nothing is in the way, or else to the right of the map.
 */
export function placeNewNodes(
	added: CanvasNode[],
	kept: CanvasNode[],
	parents: Map<string, string>,
	mayGrow: (group: CanvasNode) => boolean,
): CanvasNode[] {
	const children = groupBy(added, ({ id }) => parents.get(id));
	const family = (node: CanvasNode): CanvasNode[] => [node, ...(children.get(node.id) ?? []).flatMap(family)];
	const ids = new Set(added.map(({ id }) => id));
	const tops = added.filter(({ id }) => !ids.has(parents.get(id) ?? ''));
	const placed: CanvasNode[] = [];
	const outside: CanvasNode[] = [];
	const place = (top: CanvasNode, { x, y }: Point) =>
		placed.push(...family(top).map((node) => shifted(node, { x: x - top.x, y: y - top.y })));

	// A new group around cards that are elsewhere would be empty.
	for (const [index, top] of tops.filter((node) => !family(node).every(isGroup)).entries()) {
		const home = kept.find(({ id }) => id === parents.get(top.id));
		const spot = home && index < MAX_SEARCHES && spotIn(home, top, [...kept, ...placed], mayGrow);
		if (spot) place(top, spot);
		else outside.push(top);
	}
	const map = around([...kept, ...placed]);
	let spot = { x: rightOf(map) + 2 * GAP, y: map.y };
	let widest = 0;
	for (const top of outside) {
		if (spot.y > bottomOf(map)) [spot, widest] = [{ x: spot.x + widest + GAP, y: map.y }, 0];
		place(top, spot);
		spot = shifted(spot, { x: 0, y: top.height + GAP });
		widest = Math.max(widest, top.width);
	}
	return placed;
}

/** To the right of or below something in the group. It enlarges the groups that it needs to. */
function spotIn(
	home: CanvasNode,
	{ width, height }: Rect,
	nodes: CanvasNode[],
	mayGrow: (group: CanvasNode) => boolean,
): Point | undefined {
	const homes = nodes.filter((node) => isGroup(node) && holds(node, home)).sort((a, b) => a.width - b.width);
	const others = nodes.filter((node) => !homes.includes(node));
	const spots = others
		.filter((node) => holds(home, node))
		.flatMap((node) => [
			{ x: rightOf(node) + GAP, y: node.y, width, height },
			{ x: node.x, y: bottomOf(node) + GAP, width, height },
		]);
	const isFree = (spot: Rect) => !others.some((node) => overlap(grown(spot, GAP - 1), node));
	const inside = spots.find((spot) => holds(home, grown(spot, PADDING)) && isFree(spot));
	if (inside) return inside;
	for (const spot of spots.filter(isFree)) {
		let inner: Rect = spot;
		const enlarged = homes.map((group) => ({
			group,
			rect: (inner = around([group, grown(inner, PADDING)])),
		}));
		const fits = enlarged.every(
			({ group, rect }) =>
				holds(group, rect) ||
				(mayGrow(group) &&
					!others.some((node) => !overlap(group, node) && overlap(grown(rect, PADDING), node))),
		);
		if (!fits) continue;
		for (const { group, rect } of enlarged) Object.assign(group, rect);
		return spot;
	}
	return undefined;
}
