import type { Arrow } from '../render/folded-graph';
import { type Rect, shifted, type Size } from './geometry';
import { layOut, type Route, type Spacing } from './layout';
import type { Level, MapBox } from './module-graph';

export interface Measures extends Spacing {
	card: Size;
	/** Between a group's edge and what it holds. */
	padding: number;
	/** More of it at the top, for a label. */
	head: number;
}

export interface PlacedBox extends Rect, Omit<MapBox, 'inside'> {
	isGroup: boolean;
	/** The key of the group that it is in. */
	parent?: string;
}

/** A group comes before what it holds. */
export interface ModuleMap extends Size {
	boxes: PlacedBox[];
	arrows: (Arrow & Route)[];
}

/** From the inside out, one level at a time, so that no step is long however many modules there are. */
export async function moduleMap(
	{ boxes, arrows }: Level,
	measures: Measures,
	pace: () => Promise<void>,
): Promise<ModuleMap> {
	const { card, padding, head } = measures;
	const insides = new Map<string, ModuleMap>();
	for (const { key, inside } of boxes) if (inside) insides.set(key, await moduleMap(inside, measures, pace));
	const sized = boxes.map(({ key }) => {
		const inside = insides.get(key);
		return inside
			? { key, width: inside.width + 2 * padding, height: inside.height + 2 * padding + head }
			: { key, ...card };
	});
	const { width, height, rects, routes } = await layOut(sized, arrows, measures, pace);

	const map: ModuleMap = { width, height, boxes: [], arrows: [] };
	for (const arrow of arrows) {
		const route = routes.get(arrow);
		if (route) map.arrows.push({ ...arrow, ...route });
	}
	for (const { key, id, label } of boxes) {
		const [rect, inside] = [rects.get(key), insides.get(key)];
		if (!rect) continue;
		map.boxes.push({ key, id, label, isGroup: inside !== undefined, ...rect });
		const by = { x: rect.x + padding, y: rect.y + padding + head };
		for (const box of inside?.boxes ?? []) map.boxes.push({ parent: key, ...shifted(box, by) });
		for (const arrow of inside?.arrows ?? [])
			map.arrows.push({ ...arrow, points: arrow.points.map((point) => shifted(point, by)) });
	}
	return map;
}
