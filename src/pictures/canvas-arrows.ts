import { groupBy, rankBy } from '../plan/collections';
import { withoutImplied } from '../render/folded-graph';
import { distance, facingSides, grown, holds, middleOf, type Point, type Rect, type Side } from './geometry';
import type { ModuleMap, PlacedArrow } from './module-map';

const OUTWARDS: Record<Side, Point> = {
	top: { x: 0, y: -1 },
	right: { x: 1, y: 0 },
	bottom: { x: 0, y: 1 },
	left: { x: -1, y: 0 },
};
const SIDES = Object.keys(OUTWARDS) as Side[];
const PAIRS = SIDES.flatMap((from) => SIDES.map((to): [Side, Side] => [from, to]));
/** How far a curve is taken to run out from a side before it turns. */
const REACH = 150;
const SAMPLES = Array.from({ length: 23 }, (_, index) => (index + 1) / 24);
const CLEARANCE = 20;

type Sided = PlacedArrow & { fromSide: Side; toSide: Side; isClear: boolean };

/**
 * A canvas draws an arrow as one curve between two sides, through whatever is in the way. Each gets the sides
 * that keep it clear. One that cannot be kept clear is left out, if a longer path implies it.
 */
export async function clearArrows({ boxes, arrows }: ModuleMap, pace: () => Promise<void>): Promise<Sided[]> {
	const byKey = new Map(boxes.map((box) => [box.key, box]));
	const siblings = groupBy(boxes, ({ parent }) => parent);
	const sided: Sided[] = [];
	for (const arrow of arrows) {
		const [from, to] = [byKey.get(arrow.from), byKey.get(arrow.to)];
		if (!from || !to) continue;
		const obstacles = (siblings.get(from.parent) ?? []).map((box) =>
			box === from || box === to ? box : grown(box, CLEARANCE),
		);
		const isClear = (sides: [Side, Side]) =>
			!curve(from, to, sides).some(({ x, y }) => {
				const spot = { x, y, width: 0, height: 0 };
				return obstacles.some((box) => holds(box, spot));
			});
		const lengthOf = ([start, end]: [Side, Side]) => distance(middleOf(from, start), middleOf(to, end));
		const usual = facingSides(from, to, arrow.isSideways);
		const clear = isClear(usual) ? usual : rankBy(PAIRS, (sides) => -lengthOf(sides)).find(isClear);
		const [fromSide, toSide] = clear ?? usual;
		sided.push({ ...arrow, fromSide, toSide, isClear: clear !== undefined });
		await pace();
	}
	return withoutImplied(
		sided,
		sided.filter(({ isClear }) => !isClear),
	);
}

function curve(from: Rect, to: Rect, [fromSide, toSide]: [Side, Side]): Point[] {
	const [start, end] = [middleOf(from, fromSide), middleOf(to, toSide)];
	const reach = Math.min(REACH, distance(start, end) / 2);
	const along = (axis: 'x' | 'y', t: number) => {
		const [first, second] = [
			start[axis] + OUTWARDS[fromSide][axis] * reach,
			end[axis] + OUTWARDS[toSide][axis] * reach,
		];
		const u = 1 - t;
		return u * u * (u * start[axis] + 3 * t * first) + t * t * (3 * u * second + t * end[axis]);
	};
	return SAMPLES.map((t) => ({ x: along('x', t), y: along('y', t) }));
}
