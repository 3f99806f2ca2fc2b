import type { Wiki } from '../../plan/wiki';
import { callout, paragraph } from '../../render/document';
import type { Site } from '../../source/snapshot';
import { documents, listed, type Material } from '../material';
import type { Page } from '../page';
import { section } from '../sections';

const MOST_READ = 42_000;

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

export function seen({ facts }: Wiki, site: Site): Material[] {
	return [...signLines(site), ...documents([facts.project.readme], MOST_READ)];
}
