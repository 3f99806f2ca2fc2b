import type { Box, OverviewData } from '../overview-data';
import { around } from '../../../pictures/geometry';
import { Camera } from './camera.mts';
import { button, el, renderWords, svg } from './dom.mts';

const HUES = [210, 150, 275, 30, 185, 330, 90, 245, 55];
/** Zooms of a box: below the first it shows its name alone, and below the second not even that. */
const READABLE = 0.62;
const NAMED = 0.14;
const STEP = 1.4;
/** A group with room for its size beside its name. */
const WIDE = 420;

type Role = 'chosen' | 'used' | 'user' | 'both' | 'found';
const TAGS = { used: 'used by it', user: 'uses it', both: 'both ways' } as Partial<Record<Role, string>>;

/** The boxes and arrows. Groups hold their modules at a smaller scale, and zooming in opens them up. */
export class MapView {
	readonly element: HTMLElement;
	readonly camera: Camera;
	private readonly boxes: { box: Box; element: HTMLElement }[];
	private readonly paths: SVGElement[];

	constructor(
		private readonly data: OverviewData,
		onPick: (part: number) => void,
	) {
		const hues: (number | undefined)[] = [];
		let groups = 0;
		this.boxes = data.boxes.map((box, number) => {
			// Under a single top group, its own groups take the colours.
			const own = box.isGroup && hues[box.parent ?? -1] === undefined && !this.isOnlyGroup(box);
			hues[number] = own ? HUES[groups++ % HUES.length] : hues[box.parent ?? -1];
			return { box, element: this.draw(box, hues[number], onPick) };
		});
		this.paths = data.arrows.map(({ from, path, label, middle, bothWays, closesCycle }) =>
			svg(
				'g',
				{ style: `--scale: ${data.boxes[from]?.scale}` },
				svg('path', { d: path, class: `arrow${bothWays ? ' both-ways' : ''}${closesCycle ? ' cycle' : ''}` }),
				svg('text', { class: 'arrow-label', x: String(middle.x), y: String(middle.y) }, label),
			),
		);
		const head = svg(
			'marker',
			{
				id: 'head',
				viewBox: '0 0 10 10',
				refX: '9',
				refY: '5',
				markerWidth: '6',
				markerHeight: '6',
				orient: 'auto-start-reverse',
			},
			svg('path', { d: 'M0 1L10 5L0 9z' }),
		);
		const world = el(
			'div',
			{ class: 'world' },
			...this.boxes.map(({ element }) => element),
			svg('svg', { 'aria-hidden': 'true' }, head, ...this.paths),
		);
		const frame = el(
			'div',
			{ class: 'frame', tabindex: '0', role: 'group', 'aria-label': 'Map of the modules' },
			world,
		);
		this.camera = new Camera(frame, world, (zoom) => this.showAt(zoom, world));
		const tools = el(
			'div',
			{ class: 'tools' },
			button({ 'aria-label': 'Zoom in' }, () => this.zoom(1), '+'),
			button({ 'aria-label': 'Zoom out' }, () => this.zoom(-1), '−'),
			button({}, () => this.fit(), 'Fit'),
		);
		this.element = el('main', {}, tools, frame);
	}

	zoom(steps: number): void {
		this.camera.zoomBy(STEP ** steps);
	}

	fit(): void {
		const whole = around(this.data.boxes);
		this.camera.limit(whole, 3 / Math.min(...this.data.boxes.map(({ scale }) => scale)));
		this.camera.fit(whole, 1.2);
	}

	/** A group fills the frame, and a card comes near enough to be read. */
	goTo(part: number): void {
		const box = this.data.boxes.find((other) => other.part === part);
		if (box?.isGroup) this.camera.fit(box, 1.6 / box.scale);
		else if (box) this.camera.reveal(box, 0.8 / box.scale);
	}

	/** Marks a part and its neighbours, or what a search found, and fades the rest. */
	mark(chosen: number | undefined, found: number[] = []): void {
		const roles = new Map<number, Role>(found.map((part) => [part, 'found']));
		const { uses = [], usedBy = [] } = this.data.parts[chosen ?? -1] ?? {};
		for (const [part] of uses) roles.set(part, 'used');
		for (const [part] of usedBy) roles.set(part, roles.has(part) ? 'both' : 'user');
		if (chosen !== undefined) roles.set(chosen, 'chosen');

		const within = new Set<number | undefined>();
		for (const [number, { box, element }] of this.boxes.entries()) {
			const role = box.isGroup && box.part !== chosen ? undefined : roles.get(box.part);
			if (role === 'chosen' || within.has(box.parent)) within.add(number);
			element.dataset.role = role ?? (roles.size === 0 || box.isGroup || within.has(number) ? '' : 'faded');
			element.dataset.tag = TAGS[role ?? 'found'] ?? '';
			element.querySelector('button')?.setAttribute('aria-pressed', String(role === 'chosen'));
		}
		for (const [number, { from, to }] of this.data.arrows.entries()) {
			const isLit = within.has(from) || within.has(to);
			this.paths[number]?.classList.toggle('faded', roles.size > 0 && !isLit);
		}
	}

	private isOnlyGroup({ parent }: Box): boolean {
		return (
			parent === undefined &&
			this.data.boxes.filter((box) => box.isGroup && box.parent === undefined).length === 1
		);
	}

	private draw(box: Box, hue: number | undefined, onPick: (part: number) => void): HTMLElement {
		const { x, y, width, height, scale, isGroup } = box;
		const { name = '', size = '', sentence = [] } = this.data.parts[box.part] ?? {};
		// A group's own card would repeat the size of the whole group.
		const showsSize = isGroup ? width / scale > WIDE : this.data.boxes[box.parent ?? -1]?.part !== box.part;
		const face = button(
			{ 'aria-pressed': 'false', title: name },
			() => onPick(box.part),
			el('span', { class: 'name' }, name),
			...(isGroup ? [] : [el('span', { class: 'sentence' }, ...renderWords(sentence))]),
			...(showsSize ? [el('span', { class: 'size' }, size)] : []),
		);
		face.addEventListener('focus', () => {
			if (face.matches(':focus-visible')) this.camera.reveal(box, (isGroup ? NAMED : READABLE) / scale);
		});
		face.addEventListener('dblclick', () => this.goTo(box.part));
		const longest = Math.max(...name.split(/[ /-]/).map((word) => word.length), name.length / 2);
		const element = el('div', { class: isGroup ? 'box group' : 'box card' }, face);
		element.style.cssText = `transform: translate(${x}px, ${y}px) scale(${scale}); width: ${width / scale}px; height: ${height / scale}px; --letters: ${isGroup ? name.length : longest}; --room: ${width / scale}px`;
		if (hue !== undefined) element.style.cssText += `--hue: ${hue}; --tint: 60%`;
		return element;
	}

	private showAt(zoom: number, world: HTMLElement): void {
		world.querySelector('svg')?.style.setProperty('--zoom', String(zoom));
		for (const { box, element } of this.boxes) {
			const own = zoom * box.scale;
			const distance = own >= READABLE ? 'near' : own >= NAMED ? 'far' : 'speck';
			if (element.dataset.distance !== distance) element.dataset.distance = distance;
		}
	}
}
