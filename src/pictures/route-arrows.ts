import { groupBy, rankBy } from '../base/collections';
import { withoutImplied } from '../render/folded-graph';
import { distance, facingSides, grown, holds, middleOf, type Point, type Rect, type Side } from './geometry';
import type { ModuleMap, PlacedArrow, PlacedBox } from './module-map';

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

type Curve = [Point, Point, Point, Point];
type Sided = PlacedArrow & { fromSide: Side; toSide: Side; curve: Curve; isClear: boolean };

/**
 * A canvas draws an arrow as one curve between two sides, through whatever is in the way. Each gets the sides
 * that keep it clear. One that cannot be kept clear is left out, if a longer path implies it.
 */
export async function routeArrows({ boxes, arrows }: ModuleMap, pace: () => Promise<void>): Promise<Sided[]> {
	const byKey = new Map(boxes.map((box) => [box.key, box]));
	const siblings = groupBy(boxes, ({ parent }) => parent);
	const sided: Sided[] = [];
	for (const arrow of arrows) {
		const [from, to] = [byKey.get(arrow.from), byKey.get(arrow.to)];
		if (!from || !to) continue;
		const obstacles = (siblings.get(from.parent) ?? []).map((box) =>
			box === from || box === to ? box : grown(box, CLEARANCE * box.scale),
		);
		const isClear = (sides: [Side, Side]) =>
			!spotsOn(curveOf(from, to, sides)).some((spot) => obstacles.some((box) => holds(box, spot)));
		const lengthOf = ([start, end]: [Side, Side]) => distance(middleOf(from, start), middleOf(to, end));
		const usual = facingSides(from, to, arrow.isSideways);
		const clear = isClear(usual) ? usual : rankBy(PAIRS, (sides) => -lengthOf(sides)).find(isClear);
		const [fromSide, toSide] = clear ?? usual;
		sided.push({
			...arrow,
			fromSide,
			toSide,
			curve: curveOf(from, to, [fromSide, toSide]),
			isClear: clear !== undefined,
		});
		await pace();
	}
	return withoutImplied(
		sided,
		sided.filter(({ isClear }) => !isClear),
	);
}

/** The four points of a cubic Bézier curve. */
function curveOf(from: PlacedBox, to: PlacedBox, [fromSide, toSide]: [Side, Side]): Curve {
	const [start, end] = [middleOf(from, fromSide), middleOf(to, toSide)];
	const { x, y } = OUTWARDS[fromSide];
	const ahead = (end.x - start.x) * x + (end.y - start.y) * y;
	const isFacing = ahead > 0 && OUTWARDS[toSide].x === -x && OUTWARDS[toSide].y === -y;
	const reach = Math.min(REACH * from.scale, (isFacing ? ahead : distance(start, end)) / 2);
	const outside = ({ x, y }: Point, side: Side) => ({
		x: x + OUTWARDS[side].x * reach,
		y: y + OUTWARDS[side].y * reach,
	});
	return [start, outside(start, fromSide), outside(end, toSide), end];
}

function spotsOn([a, b, c, d]: Curve): Rect[] {
	return SAMPLES.map((t) => {
		const u = 1 - t;
		const along = (axis: 'x' | 'y') =>
			u * u * (u * a[axis] + 3 * t * b[axis]) + t * t * (3 * u * c[axis] + t * d[axis]);
		return { x: along('x'), y: along('y'), width: 0, height: 0 };
	});
}
