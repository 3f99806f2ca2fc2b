import type { Arrow } from '../render/folded-graph';
import { around, type Rect, shifted, type Size } from './geometry';
import type { Spacing } from './layout';
import { layOutLevel } from './level-layout';
import type { Level, MapBox } from './module-graph';

export interface Measures extends Spacing {
	card: Size;
	/** Between a group's edge and what it holds. */
	padding: number;
	/** More of it at the top, for a label. */
	head: number;
	/** How small a group shows what it holds, by their size together. By default nothing shrinks. */
	scaleFor?: (inside: Size) => number;
}

export interface PlacedBox extends Rect, Omit<MapBox, 'inside'> {
	isGroup: boolean;
	/** The key of the group that it is in. */
	parent?: string;
	/** How much the groups around it have shrunk it. */
	scale: number;
}

export interface PlacedArrow extends Arrow {
	/** Its level runs from left to right. */
	isSideways: boolean;
	/** It is part of an import cycle and points back, or both ways. Marking the rest too would mark nearly all. */
	closesCycle: boolean;
}

/** A group comes before what it holds. */
export interface ModuleMap extends Size {
	boxes: PlacedBox[];
	arrows: PlacedArrow[];
}

/** From the inside out, one level at a time, so that no step is long however many modules there are. */
export async function moduleMap(
	{ boxes, arrows }: Level,
	measures: Measures,
	pace: () => Promise<void>,
): Promise<ModuleMap> {
	const { card, padding, head, scaleFor = () => 1 } = measures;
	const insides = new Map<string, ModuleMap>();
	for (const { key, inside } of boxes) if (inside) insides.set(key, await moduleMap(inside, measures, pace));
	const sized = boxes.map(({ key }) => {
		const inside = insides.get(key);
		if (!inside) return { key, ...card };
		const framed = (length: number) => Math.ceil(length * scaleFor(inside)) + 2 * padding;
		return { key, width: framed(inside.width), height: framed(inside.height) + head };
	});
	// Large groups are looked at from further away, and arrows between them need room to match.
	const largest = sized.reduce((most, box) => Math.max(most, Math.min(box.width, box.height)), 0);
	const zoom = Math.sqrt(Math.max(1, largest / card.height / 3));
	const spacing = {
		beside: Math.round(measures.beside * zoom),
		between: Math.round(measures.between * zoom),
	};
	const { rects, isSideways } = await layOutLevel(sized, arrows, spacing, pace);
	const { width, height } = around([...rects.values()]);

	const map: ModuleMap = { width, height, boxes: [], arrows: [] };
	for (const arrow of arrows) {
		const [from, to] = [rects.get(arrow.from), rects.get(arrow.to)];
		if (!from || !to) continue;
		const pointsBack = isSideways ? to.x < from.x : to.y < from.y;
		const closesCycle = arrow.style === 'cycle' && (arrow.bothWays === true || pointsBack);
		map.arrows.push({ ...arrow, isSideways, closesCycle });
	}
	for (const { key, id, label } of boxes) {
		const [rect, inside] = [rects.get(key), insides.get(key)];
		if (!rect) continue;
		map.boxes.push({ key, id, label, isGroup: inside !== undefined, scale: 1, ...rect });
		if (!inside) continue;
		const corner = { x: rect.x + padding, y: rect.y + padding + head };
		for (const box of inside.boxes)
			map.boxes.push({ parent: key, ...shifted(shrunk(box, scaleFor(inside)), corner) });
		map.arrows.push(...inside.arrows);
	}
	return map;
}

function shrunk(box: PlacedBox, by: number): PlacedBox {
	const { x, y, width, height, scale } = box;
	return { ...box, x: x * by, y: y * by, width: width * by, height: height * by, scale: scale * by };
}
