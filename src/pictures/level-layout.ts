import potpack from 'potpack';
import { groupBy, rankBy, sum } from '../base/collections';
import { dependencyOrder } from '../codebase/graph';
import { compactLayout } from './compact-layout';
import { around, bottomOf, centreOf, type Point, type Rect, shifted } from './geometry';
import { type Box, layered, type Layout, type Link, type Spacing } from './layout';

/** More linked boxes than this would hold the thread too long, and are packed in tiers. */
const MAX_LAYERED = 24;
/** Of width to height, as on a screen. */
const SHAPE = 1.6;

type Rects = Map<string, Rect>;

const boundsOf = (rects: Rects) => around([...rects.values()]);

/** Boxes that stand side by side, from 0, 0 and with none on another. Those with no link are packed together. */
export async function layOutLevel(
	boxes: Box[],
	links: Link[],
	spacing: Spacing,
	pace: () => Promise<void>,
): Promise<Layout> {
	const { beside, between } = spacing;
	const linked = new Set(links.flatMap(({ from, to }) => [from, to]));
	const tied = boxes.filter(({ key }) => linked.has(key));
	const loose = packed(
		boxes.filter(({ key }) => !linked.has(key)),
		beside,
	);
	if (tied.length === 0) return { rects: loose, isSideways: false };
	if (tied.length > MAX_LAYERED)
		return { rects: stacked([...tiers(tied, links, beside), loose], between), isSideways: false };

	await pace();
	const down = layered(tied, links, spacing, false).rects;
	const across = turned(down, spacing);
	const isSideways = screenFor(across) < screenFor(down);
	const rects = isSideways ? across : down;
	const block = { ...boundsOf(loose), y: bottomOf(boundsOf(rects)) + between };
	const pulls = links.flatMap((link) => {
		const [from, to] = [rects.get(link.from), rects.get(link.to)];
		return from && to ? { from, to } : [];
	});
	const gaps = isSideways ? { x: between, y: beside } : { x: beside, y: between };
	await pace();
	await compactLayout(
		[...rects.values(), ...(loose.size > 0 ? [block] : [])],
		pulls,
		{ gaps, isSideways },
		pace,
	);
	return { rects: movedTo(new Map([...rects, ...movedTo(loose, block)])), isSideways };
}

/** Its rows as columns, in the same order, which saves laying it out twice. */
function turned(rects: Rects, { beside, between }: Spacing): Rects {
	const middles = [...rects.values()].map((rect) => centreOf(rect).y);
	// Rounding may have put the middles of one row a pixel apart.
	const rows = groupBy(
		rankBy(rects, ([, rect]) => -rect.x),
		([, rect]) => middles.find((middle) => Math.abs(middle - centreOf(rect).y) < 2) ?? 0,
	);
	const columns: Rects = new Map();
	let x = 0;
	for (const [, row] of rankBy(rows, ([middle]) => -middle)) {
		let y = -Math.round(sum(row, ([, { height }]) => height + beside) / 2);
		for (const [key, rect] of row) {
			columns.set(key, { ...rect, x, y });
			y += rect.height + beside;
		}
		x += Math.max(...row.map(([, { width }]) => width)) + between;
	}
	return columns;
}

function screenFor(rects: Rects): number {
	const { width, height } = boundsOf(rects);
	return Math.max(width, height * SHAPE);
}

function movedTo(rects: Rects, corner: Point = { x: 0, y: 0 }): Rects {
	const { x, y } = boundsOf(rects);
	return new Map([...rects].map(([key, rect]) => [key, shifted(rect, { x: corner.x - x, y: corner.y - y })]));
}

function packed(boxes: Box[], gap: number): Rects {
	// potpack aims at a square, so the boxes are made taller for it and the result is wider than high.
	const slots = boxes.map((box) => ({ box, w: box.width + gap, h: (box.height + gap) * 2, x: 0, y: 0 }));
	potpack(slots);
	return new Map(slots.map(({ box: { key, width, height }, x, y }) => [key, { x, y: y / 2, width, height }]));
}

/** A tier holds the boxes that are equally far above those that use nothing. */
function tiers(boxes: Box[], links: Link[], gap: number): Rects[] {
	const leaving = groupBy(links, ({ from }) => from);
	const targets = new Map(boxes.map(({ key }) => [key, (leaving.get(key) ?? []).map(({ to }) => to)]));
	const heights = new Map<string, number>();
	for (const keys of dependencyOrder(targets)) {
		const below = keys.flatMap((key) => targets.get(key) ?? []).map((key) => heights.get(key) ?? -1);
		for (const key of keys) heights.set(key, Math.max(-1, ...below) + 1);
	}
	return rankBy(
		groupBy(boxes, ({ key }) => heights.get(key) ?? 0),
		([height]) => height,
	).map(([, tier]) => packed(tier, gap));
}

function stacked(rows: Rects[], gap: number): Rects {
	let y = 0;
	const placed = rows.flatMap((row) => {
		const { width, height } = boundsOf(row);
		const moved = movedTo(row, { x: -Math.round(width / 2), y });
		y += height + gap;
		return [...moved];
	});
	return movedTo(new Map(placed));
}
