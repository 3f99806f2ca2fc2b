import { counted } from '../../base/plural';
import { technologyNamed } from '../../facts/project/technologies';
import { docParagraph } from '../../render/doc-comment';
import {
	address,
	code,
	type Inline,
	list,
	paragraph,
	type Section,
	series,
	table,
	titled,
} from '../../render/document';
import type { Site } from '../../source/snapshot';
import type { Prompt } from '../../wiki/page';
import { section } from '../sections';

/** A note of a website's brief. */
export interface SiteNote {
	name: string;
	title: string;
	/** What the overview says of it until it has a summary. */
	about: string;
	facts?: { opening(site: Site): Inline[]; sections(site: Site): Section[] };
	prose?: Omit<Prompt, 'words'>;
}

const observations: SiteNote = {
	name: 'observations',
	title: 'Observations',
	about: 'The pages that were read, and what each is about.',
	facts: {
		opening: ({ pages }) => [
			`This wiki is made from ${counted(pages.length, 'page')}, read without a login and without running any script.`,
		],
		sections: ({ pages }) => [
			section(
				'pages',
				'Pages',
				pages.flatMap(({ url, title, description, headings }) =>
					titled(new URL(url).pathname, [
						...paragraph(address(url, title || 'The page'), description && `: ${description}`),
						...list(headings.map((heading) => [heading])),
					]),
				),
			),
		],
	},
};

const architecture: SiteNote = {
	name: 'architecture',
	title: 'Architecture',
	about: 'What it does, and how it is probably built.',
	prose: {
		task: 'Explain to an engineer what this product does, and how it is probably put together.',
		parts: [
			{ id: 'offer', heading: 'What it does', ask: 'Its features and its users, as the pages state them.' },
			{
				id: 'structure',
				heading: 'How it is probably built',
				ask: 'The parts that those features and the signs imply, each with what suggests it.',
			},
			{
				id: 'unknown',
				heading: 'What cannot be seen from outside',
				ask: 'Up to four bullets: the questions about its design that only its code could answer.',
			},
		],
		wantsConcepts: true,
	},
};

const technologyChoices: SiteNote = {
	name: 'technology-choices',
	title: 'Technology choices',
	about: 'What its pages seem to be built with and served by.',
	facts: {
		opening: ({ signs }) =>
			signs.length > 0
				? [
						'Its pages show signs of ',
						...series(
							signs.map(({ name }) => name),
							6,
						),
						'.',
					]
				: ['No known technology shows in its markup or its headers.'],
		sections: ({ signs, loadsFrom }) => [
			section(
				'stack',
				'The signs',
				table(
					['Technology', 'Shown by'],
					signs.map(({ name, evidence }) => [
						[address(technologyNamed(name)?.docsUrl, name)],
						docParagraph(evidence),
					]),
				),
			),
			section('hosts', 'Other hosts that it loads from', list(loadsFrom.map((host) => [code(host)]))),
		],
	},
	prose: {
		task: 'Explain the technologies that the site shows or names. The note already has a table of the signs. What serves a website need not be what its product is built with.',
		parts: [
			{
				id: 'choices',
				heading: 'The choices',
				ask: 'For each that matters: how it is known, the likely reason, and what it costs.',
			},
		],
		wantsConcepts: true,
	},
};

const glossary: SiteNote = {
	name: 'glossary',
	title: 'Glossary',
	about: 'The words that the site uses, and what they mean there.',
	prose: {
		task: 'Define the words that a newcomer would stumble on in these pages. Leave out what every programmer knows.',
		parts: [
			{
				id: 'domain',
				heading: 'Terms',
				ask: 'A table in alphabetical order: term, what it means here, the general idea behind it if there is one.',
			},
		],
	},
};

/** In reading order. */
export const SITE_NOTES = [observations, architecture, technologyChoices, glossary];
