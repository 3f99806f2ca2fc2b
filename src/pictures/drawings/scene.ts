import { shortHash } from '../../base/hash';
import type { DiagramEdge, DiagramNode } from '../../render/diagram';
import { around, centreOf, type Point, type Rect } from '../geometry';
import { FONT, LINE_HEIGHT, type MeasuredText } from './measure-text';

/** From Excalidraw's own palette, which it turns for its dark theme. */
const INK = '#1e1e1e';
export const GREY = '#868e96';
const FILLS = { plain: '#d0ebff', start: '#b2f2bb', decision: '#ffec99', outside: '#f8f9fa' };

/** Between an arrow's end and its shape. */
export const GAP = 4;

export interface Element extends Rect {
	id: string;
	type: 'rectangle' | 'diamond' | 'text' | 'arrow' | 'line';
	boundElements: { id: string; type: string }[];
	[key: string]: unknown;
}

/** The elements of an Excalidraw drawing, with ids and seeds that are the same each time. */
export class Scene {
	readonly elements: Element[] = [];

	constructor(private readonly name: string) {}

	get bounds(): Rect {
		return around(this.elements.flatMap((element) => extentOf(element)));
	}

	box({ shape, outside }: Omit<DiagramNode, 'key' | 'label'>, rect: Rect, look: object = {}): Element {
		return this.add(shape === 'decision' ? 'diamond' : 'rectangle', rect, {
			backgroundColor: FILLS[outside || shape === 'system' ? 'outside' : (shape ?? 'plain')],
			...(outside && { strokeStyle: 'dashed' }),
			...(shape !== 'decision' && { roundness: { type: 3 } }),
			...look,
		});
	}

	/** It moves with what it labels. */
	label(owner: Element, words: MeasuredText, { x, y }: Point = centreOf(owner)): void {
		const corner = { x: x - words.width / 2, y: y - words.height / 2 };
		const text = this.text(words, corner, {
			containerId: owner.id,
			textAlign: 'center',
			verticalAlign: 'middle',
			groupIds: owner.groupIds,
		});
		owner.boundElements.push({ id: text.id, type: 'text' });
	}

	text(words: MeasuredText, corner: Point, look: object = {}): Element {
		const font = { fontFamily: FONT, lineHeight: LINE_HEIGHT, textAlign: 'left', verticalAlign: 'top' };
		return this.add(
			'text',
			{ ...corner, ...words },
			{ ...font, containerId: null, autoResize: true, ...look },
		);
	}

	/** Bound at both ends, so that it follows a shape that is moved. */
	arrow(from: Element, to: Element, points: Point[], { style, bothWays }: DiagramEdge): Element {
		const arrow = this.path('arrow', points, {
			startBinding: { elementId: from.id, focus: 0, gap: GAP },
			endBinding: { elementId: to.id, focus: 0, gap: GAP },
			startArrowhead: bothWays ? 'arrow' : null,
			endArrowhead: 'arrow',
			elbowed: false,
			...(style === 'inferred' && { strokeStyle: 'dashed' }),
			...(style === 'cycle' && { strokeWidth: 2 }),
		});
		for (const end of new Set([from, to])) end.boundElements.push({ id: arrow.id, type: 'arrow' });
		return arrow;
	}

	path(type: 'arrow' | 'line', points: Point[], look: object): Element {
		const [start = { x: 0, y: 0 }] = points;
		const { width, height } = around(points.map((point) => ({ ...point, width: 0, height: 0 })));
		return this.add(
			type,
			{ ...start, width, height },
			{ points: points.map(({ x, y }) => [x - start.x, y - start.y]), roundness: { type: 2 }, ...look },
		);
	}

	private add(type: Element['type'], rect: Rect, look: object): Element {
		const id = shortHash(`${this.name}\n${this.elements.length}`);
		const seed = parseInt(id.slice(0, 7), 16);
		const element: Element = {
			id,
			type,
			...rect,
			angle: 0,
			strokeColor: INK,
			backgroundColor: 'transparent',
			fillStyle: 'solid',
			strokeWidth: 1,
			strokeStyle: 'solid',
			roughness: 1,
			opacity: 100,
			roundness: null,
			groupIds: [],
			frameId: null,
			link: null,
			locked: false,
			isDeleted: false,
			seed,
			version: 1,
			versionNonce: seed,
			updated: 1,
			boundElements: [],
			...look,
		};
		this.elements.push(element);
		return element;
	}
}

function extentOf(element: Element): Rect[] {
	const points = element.points as [number, number][] | undefined;
	return points?.map(([x, y]) => ({ x: element.x + x, y: element.y + y, width: 0, height: 0 })) ?? [element];
}
