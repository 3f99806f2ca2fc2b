import { callout, paragraph } from '../../render/document';
import type { Site } from '../../source/snapshot';
import type { Material } from '../../wiki/material';
import type { Page } from '../../wiki/page';
import { listed } from '../prompt/material';
import { section } from '../sections';

const PIECE = 1000;

/** Said to the writer before each task, since its standing instructions are about code. */
export const FROM_OUTSIDE = `This project is a website, seen only from outside: you have the text of a few of its pages and some signs in their markup and headers, and none of its code. Keep apart what the site claims ("it says"), what was observed, and what you infer ("probably"). Quote no code, and refer to no file or symbol.`;

const NOTICE = section(
	'observation',
	'Basis',
	callout(
		'warning',
		'External observation only',
		paragraph(
			'This is what a few public pages show. No code was read, so nothing here is checked against any.',
		),
	),
);

/** Marks a page, below its opening and in its properties. */
export function fromOutside(page: Page): Page {
	return {
		...page,
		properties: (view) => ({ ...page.properties(view), basis: 'external observation only' }),
		layout(view) {
			const sections = page.layout(view);
			return [...sections.slice(0, 1), NOTICE, ...sections.slice(1)];
		},
	};
}

function signLines({ signs, loadsFrom }: Site): Material[] {
	return [
		...listed(
			'Technologies, and what shows each',
			signs.map(({ name, evidence }) => `${name}: ${evidence}`),
		),
		...listed('Other hosts that the pages load from', loadsFrom),
	];
}

/** In pieces, each page's first before any second, so that a small window still gets some of every page. */
export function seen(site: Site): Material[] {
	const pieces = site.pages.flatMap(({ url, text }) =>
		Array.from({ length: Math.ceil(text.length / PIECE) }, (_, at) => ({
			at,
			material: listed(`Page ${new URL(url).pathname}, part ${at + 1}`, [
				text.slice(at * PIECE, (at + 1) * PIECE),
			]),
		})),
	);
	return [...signLines(site), ...pieces.sort((a, b) => a.at - b.at).flatMap(({ material }) => material)];
}

/** Not the running text, in which a date or a counter may differ on every visit. */
export function subjectOfSite({ pages, signs }: Site): unknown[] {
	return [pages.map(({ url, title, description, headings }) => [url, title, description, headings]), signs];
}
