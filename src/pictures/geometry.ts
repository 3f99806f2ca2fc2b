export interface Point {
	x: number;
	y: number;
}

export interface Size {
	width: number;
	height: number;
}

/** `x` and `y` are its top left corner. */
export type Rect = Point & Size;

export const rightOf = ({ x, width }: Rect): number => x + width;
export const bottomOf = ({ y, height }: Rect): number => y + height;
export const centreOf = ({ x, y, width, height }: Rect): Point => ({ x: x + width / 2, y: y + height / 2 });

export function shifted<T extends Point>(item: T, { x, y }: Point): T {
	return { ...item, x: item.x + x, y: item.y + y };
}

/** The smallest that holds them all. */
export function around(rects: Rect[]): Rect {
	if (rects.length === 0) return { x: 0, y: 0, width: 0, height: 0 };
	let x = Infinity;
	let y = Infinity;
	let right = -Infinity;
	let bottom = -Infinity;
	for (const rect of rects) {
		x = Math.min(x, rect.x);
		y = Math.min(y, rect.y);
		right = Math.max(right, rightOf(rect));
		bottom = Math.max(bottom, bottomOf(rect));
	}
	return { x, y, width: right - x, height: bottom - y };
}

export function grown({ x, y, width, height }: Rect, by: number): Rect {
	return { x: x - by, y: y - by, width: width + 2 * by, height: height + 2 * by };
}

export function overlap(a: Rect, b: Rect): boolean {
	return a.x < rightOf(b) && b.x < rightOf(a) && a.y < bottomOf(b) && b.y < bottomOf(a);
}

export function holds(outer: Rect, inner: Rect): boolean {
	return (
		outer.x <= inner.x &&
		outer.y <= inner.y &&
		rightOf(inner) <= rightOf(outer) &&
		bottomOf(inner) <= bottomOf(outer)
	);
}

export type Side = 'top' | 'right' | 'bottom' | 'left';

/** The sides at which two boxes face each other. */
export function facingSides(from: Rect, to: Rect, prefersSideways = false): [Side, Side] {
	const [isBelow, isAbove] = [to.y >= bottomOf(from), bottomOf(to) <= from.y];
	const [isRight, isLeft] = [to.x >= rightOf(from), rightOf(to) <= from.x];
	if ((isBelow || isAbove) && !(prefersSideways && (isRight || isLeft)))
		return isBelow ? ['bottom', 'top'] : ['top', 'bottom'];
	return centreOf(to).x >= centreOf(from).x ? ['right', 'left'] : ['left', 'right'];
}

export function middleOf(rect: Rect, side: Side): Point {
	const { x, y } = centreOf(rect);
	if (side === 'top' || side === 'bottom') return { x, y: side === 'top' ? rect.y : bottomOf(rect) };
	return { x: side === 'left' ? rect.x : rightOf(rect), y };
}

export const distance = (a: Point, b: Point): number => Math.sqrt((a.x - b.x) ** 2 + (a.y - b.y) ** 2);

export function crosses([a, b]: [Point, Point], rect: Rect): boolean {
	if (Math.max(a.x, b.x) < rect.x || Math.min(a.x, b.x) > rightOf(rect)) return false;
	if (Math.max(a.y, b.y) < rect.y || Math.min(a.y, b.y) > bottomOf(rect)) return false;
	const [dx, dy, { x, y }] = [b.x - a.x, b.y - a.y, centreOf(rect)];
	return (
		2 * Math.abs(dx * (y - a.y) - dy * (x - a.x)) <= Math.abs(dx) * rect.height + Math.abs(dy) * rect.width
	);
}
