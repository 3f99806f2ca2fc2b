import { counted } from '../../../base/plural';
import type { OverviewData, Words } from '../overview-data';
import { button, type Child, el, renderWords } from './dom.mts';
import type { Hit } from './search.mts';

const MAX_HITS = 100;
const HELP =
	'An arrow points at what is used, and only the main ones are drawn. A thick red one closes an import cycle. A link is one file that uses another. Drag or use the arrow keys to move, scroll or press + and − to zoom, 0 to fit, and / to search.';

const fileName = (path: string) => path.replace(/.*\//, '');
const paragraphs = (all: Words[]) => all.map((words) => el('p', {}, ...renderWords(words)));
const aside = (text: string) => el('span', { class: 'aside' }, text);

function listed(heading: string, items: HTMLElement[]): Child[] {
	return items.length > 0
		? [el('h3', {}, heading, ' ', aside(String(items.length))), el('ul', {}, ...items)]
		: [];
}

/** What stands beside the map: the project, one module, or what a search found. */
export class Panel {
	readonly element = el('div', { class: 'panel', tabindex: '-1' });

	constructor(
		private readonly data: OverviewData,
		private readonly onPick: (hit: Hit | undefined) => void,
	) {}

	showProject(): void {
		const { summary, facts } = this.data;
		this.show(
			el('h2', {}, 'Overview'),
			...paragraphs(summary),
			...facts.map((fact) => el('p', { class: 'aside' }, fact)),
			...listed('Modules', this.partsIn(undefined)),
			el('p', { class: 'aside help' }, HELP),
		);
	}

	showPart({ part: number, file }: Hit): void {
		const part = this.data.parts[number];
		if (!part) return;
		const links = (all: [number, number][]) =>
			all.map(([other, weight]) => this.row({ part: other }, this.placeOf(other), counted(weight, 'link')));
		const files = part.files.map(({ path, lines, sentence }) =>
			el(
				'li',
				path === file ? { class: 'file', 'aria-current': 'true' } : { class: 'file' },
				el(
					'span',
					{ class: 'row', title: path },
					el('code', {}, fileName(path)),
					aside(counted(lines, 'line')),
				),
				el('span', {}, ...renderWords(sentence)),
			),
		);
		const above = part.parent === undefined ? undefined : { part: part.parent };
		this.show(
			button(
				{ class: 'up' },
				() => this.onPick(above),
				`‹ ${above ? this.placeOf(above.part) : this.data.project}`,
			),
			el('h2', {}, part.name),
			el('p', { class: 'aside' }, [part.path, part.size].filter(Boolean).join(' · ')),
			...paragraphs(part.summary),
			...listed('Holds', this.partsIn(number)),
			...listed('Files', files),
			...listed('Uses', links(part.uses)),
			...listed('Used by', links(part.usedBy)),
			...listed(
				'Packages',
				part.packages.map((name) => el('li', { class: 'file' }, el('code', {}, name))),
			),
		);
		this.element.querySelector('[aria-current]')?.scrollIntoView({ block: 'center' });
	}

	showHits(hits: Hit[]): void {
		const rows = hits
			.slice(0, MAX_HITS)
			.map((hit) => this.row(hit, hit.file ?? this.placeOf(hit.part), hit.file ? 'file' : 'module'));
		const more = hits.length > MAX_HITS ? `; the best ${MAX_HITS} are shown` : '';
		const count =
			hits.length > 0 ? `${counted(hits.length, 'match', 'matches')}${more}.` : 'Nothing matches.';
		this.show(
			el('p', { class: 'aside', role: 'status' }, count),
			...(rows.length > 0 ? [el('ul', {}, ...rows)] : []),
		);
	}

	/** Many modules share a name, so one is shown with those around it. */
	private placeOf(number: number): string {
		const { name = '', parent } = this.data.parts[number] ?? {};
		return parent === undefined ? name : `${this.placeOf(parent)}/${name}`;
	}

	private partsIn(parent: number | undefined): HTMLElement[] {
		return this.data.parts.flatMap((part, number) =>
			part.parent === parent ? this.row({ part: number }, part.name, part.size) : [],
		);
	}

	private row(hit: Hit, name: string, remark: string): HTMLElement {
		return el(
			'li',
			{},
			button({ class: 'row' }, () => this.onPick(hit), el('span', {}, name), ' ', aside(remark)),
		);
	}

	private show(...children: Child[]): void {
		const hadFocus = this.element.contains(document.activeElement);
		this.element.replaceChildren(...children);
		this.element.scrollTop = 0;
		if (hadFocus) this.element.focus();
	}
}
