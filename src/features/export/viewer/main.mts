/** The script of an exported overview. It runs in a browser, never in Obsidian. */
import type { OverviewData } from '../overview-data';
import { el } from './dom.mts';
import { MapView } from './map.mts';
import { Panel } from './panel.mts';
import { type Hit, search } from './search.mts';

const PAN = 80;

const data = JSON.parse(document.getElementById('data')?.textContent ?? '') as OverviewData;
const field = el('input', {
	type: 'search',
	placeholder: 'Search modules and files',
	'aria-label': 'Search',
});
const map = new MapView(data, (part) => choose({ part }));
const panel = new Panel(data, (hit) => {
	choose(hit);
	if (hit) map.goTo(hit.part);
	else map.fit();
});

function choose(hit: Hit | undefined): void {
	if (hit) panel.showPart(hit);
	else panel.showProject();
	map.mark(hit?.part);
}

function find(): void {
	if (field.value.trim() === '') return choose(undefined);
	const hits = search(data.parts, field.value);
	panel.showHits(hits);
	map.mark(
		undefined,
		hits.map(({ part }) => part),
	);
}

const rows = () => [...panel.element.querySelectorAll('button')];

/** From the search field down through the panel's rows, and back. */
function step(by: number): void {
	const stops = [field, ...rows()];
	stops[
		Math.max(
			0,
			stops.findIndex((stop) => stop === document.activeElement),
		) + by
	]?.focus();
}

function clear(): void {
	field.value = '';
	choose(undefined);
}

function openFirst(): void {
	find();
	if (field.value.trim() !== '') rows()[0]?.click();
}

type Keys = Record<string, (() => void) | undefined>;
const LIST_KEYS: Keys = { ArrowDown: () => step(1), ArrowUp: () => step(-1) };
const FIELD_KEYS: Keys = { ...LIST_KEYS, Enter: openFirst, Escape: clear };
const KEYS: Keys = {
	'/': () => field.focus(),
	'+': () => map.zoom(1),
	'=': () => map.zoom(1),
	'-': () => map.zoom(-1),
	'0': () => map.fit(),
	Escape: clear,
	ArrowLeft: () => map.camera.panBy(PAN, 0),
	ArrowRight: () => map.camera.panBy(-PAN, 0),
	ArrowUp: () => map.camera.panBy(0, PAN),
	ArrowDown: () => map.camera.panBy(0, -PAN),
};

field.addEventListener('input', find);
document.addEventListener('keydown', (event) => {
	if (event.ctrlKey || event.metaKey || event.altKey || event.isComposing) return;
	const isInList = panel.element.contains(document.activeElement);
	const action = (event.target === field ? FIELD_KEYS : isInList ? { ...KEYS, ...LIST_KEYS } : KEYS)[
		event.key
	];
	if (!action) return;
	event.preventDefault();
	action();
});

document.body.append(el('aside', {}, el('h1', {}, data.project), field, panel.element), map.element);
choose(undefined);
map.fit();
