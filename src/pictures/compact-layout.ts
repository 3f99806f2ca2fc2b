import { rankBy, sum, unique } from '../base/collections';
import { around, crosses, distance, facingSides, middleOf, overlap, type Point, type Rect } from './geometry';

const PASSES = 2;
/** What an arrow through a box costs, in gaps' lengths. */
const CROSSING = 12;
/** What a wider or higher whole costs, against a longer arrow. */
const SPREAD = 1.5;

export interface Pull {
	from: Rect;
	to: Rect;
}

const AXES = [
	['x', 'width'],
	['y', 'height'],
] as const;

/**
 * dagre makes a row as high as its highest box, which leaves wide spaces where sizes differ as those of
 * groups do. This moves each box, in place, to where its arrows are shorter and cross fewer boxes. It keeps
 * `gaps` between boxes, and the order of two that an arrow joins.
 */
export async function compactLayout(
	rects: Rect[],
	pulls: Pull[],
	{ gaps, isSideways }: { gaps: Point; isSideways: boolean },
	pace: () => Promise<void>,
): Promise<void> {
	const [flow, length] = AXES[isSideways ? 0 : 1];
	const lineOf = ({ from, to }: Pull): [Point, Point] => {
		const [start, end] = facingSides(from, to, isSideways);
		return [middleOf(from, start), middleOf(to, end)];
	};

	const move = (rect: Rect) => {
		const others = rects.filter((other) => other !== rect);
		const own = pulls.filter(({ from, to }) => from === rect || to === rect);
		const passing = pulls.filter((pull) => !own.includes(pull)).map(lineOf);
		const orders = own.map(({ from, to }): [Rect, Rect] => (from[flow] < to[flow] ? [from, to] : [to, from]));
		const rest = around(others);
		const costAt = ({ x, y }: Point) => {
			rect.x = x;
			rect.y = y;
			const padded = {
				x: rect.x - gaps.x + 1,
				y: rect.y - gaps.y + 1,
				width: rect.width + 2 * gaps.x - 2,
				height: rect.height + 2 * gaps.y - 2,
			};
			if (orders.some(([first, next]) => first[flow] + first[length] > next[flow])) return Infinity;
			if (others.some((other) => overlap(padded, other))) return Infinity;
			let crossings = passing.filter((line) => crosses(line, rect)).length;
			const lengths = sum(own, (pull) => {
				const line = lineOf(pull);
				crossings += others.filter(
					(box) => box !== pull.from && box !== pull.to && crosses(line, box),
				).length;
				return distance(...line);
			});
			const { width, height } = around([rest, rect]);
			return lengths + crossings * CROSSING * gaps[flow] + (width + height) * SPREAD;
		};
		// Against another box, or in line with it.
		const [xs = [], ys = []] = AXES.map(([axis, size]) =>
			unique(
				others.flatMap((other) => [
					other[axis] - gaps[axis] - rect[size],
					other[axis] + other[size] + gaps[axis],
					other[axis] + (own.length > 0 ? Math.round((other[size] - rect[size]) / 2) : 0),
				]),
			),
		);
		const { x, y } = rect;
		const spots =
			own.length > 0
				? [...xs.map((x) => ({ x, y })), ...ys.map((y) => ({ x, y }))]
				: ys.flatMap((y) => xs.map((x) => ({ x, y })));
		Object.assign(rect, rankBy([{ x, y }, ...spots], (spot) => -costAt(spot))[0]);
		return rect.x !== x || rect.y !== y;
	};

	const isLinked = (rect: Rect) => pulls.some(({ from, to }) => from === rect || to === rect);
	const linked = rects.filter(isLinked);
	const moveAll = async (some: Rect[]) => {
		let hasMoved = false;
		for (const rect of some) {
			if (move(rect)) hasMoved = true;
			await pace();
		}
		return hasMoved;
	};
	for (let pass = 0; pass < PASSES; pass++) if (!(await moveAll(linked))) break;
	await moveAll(rects.filter((rect) => !isLinked(rect)));
}
