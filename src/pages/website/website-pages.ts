import { counted } from '../../base/plural';
import { address, list, paragraph, reference } from '../../render/document';
import type { Site } from '../../source/snapshot';
import { OVERVIEW, pageId, SETTINGS } from '../../wiki/ids';
import type { Page, Passage } from '../../wiki/page';
import type { Wiki } from '../../wiki/wiki';
import { conceptListPassage } from '../concept-list';
import { chapterTable, TAKEAWAYS } from '../overview';
import { summary } from '../prompt/material';
import { labelled, lead, section, proseSections } from '../sections';
import { SITE_NOTES, type SiteNote } from './notes';
import { FROM_OUTSIDE, fromOutside, seen, subjectOfSite } from './observed';

/** Every page of a website's wiki. It has no code, so no modules, evolution or testing. */
export function websitePages(wiki: Wiki, site: Site, knownConcepts: () => string[]): Page[] {
	const notes = SITE_NOTES.map((note) => notePage(note, wiki, site));
	const written = notes.flatMap(({ passages }) => passages);
	const sources = written.filter(({ prompt }) => prompt.wantsConcepts);
	return [overviewPage(wiki, site, written, conceptListPassage(wiki, sources, knownConcepts)), ...notes].map(
		fromOutside,
	);
}

function notePage({ name, title, facts, prose }: SiteNote, wiki: Wiki, site: Site): Page {
	const id = pageId(name);
	const passage: Passage | undefined = prose && {
		id,
		prompt: { ...prose, task: `${FROM_OUTSIDE}\n${prose.task}`, words: 400 },
		subject: subjectOfSite(site),
		material: () => seen(site),
	};
	return {
		id,
		type: 'brief',
		title,
		parent: OVERVIEW,
		place: [name],
		proseOnly: !facts,
		passages: passage ? [passage] : [],
		properties: () => ({ source: wiki.project, section: name }),
		layout: (view) => [
			lead(view, id, paragraph(...(facts?.opening(site) ?? []))),
			...(facts?.sections(site) ?? []),
			...proseSections(view, passage),
		],
	};
}

function overviewPage(wiki: Wiki, site: Site, written: Passage[], conceptList: Passage): Page {
	const { project } = wiki;
	const [first] = site.pages;
	const passage: Passage = {
		id: OVERVIEW,
		prompt: {
			task: `${FROM_OUTSIDE}\nWrite the home note of this wiki. The summary says what the site offers, and to whom.`,
			parts: [TAKEAWAYS],
			words: 200,
		},
		subject: subjectOfSite(site),
		buildsOn: written.map(({ id }) => id),
		material: () => [...written.map(({ id }) => summary(id)), ...seen(site)],
	};
	const claim = first?.description || first?.title;
	const opening = paragraph(`${project} is a website`, claim ? `, which says of itself: “${claim}”` : '.');
	return {
		id: OVERVIEW,
		type: 'overview',
		title: project,
		place: [`_${project}_overview`],
		passages: [passage, conceptList],
		properties: () => ({ source: project, section: 'overview', aliases: [project] }),
		layout: (view) => [
			lead(view, OVERVIEW, opening),
			section(
				'source',
				'Source',
				list([
					...labelled('Source', [address(first?.url, project)]),
					...labelled('Read', [counted(site.pages.length, 'page')]),
					...labelled('Made with', [reference(SETTINGS, 'these settings')]),
				]),
			),
			...proseSections(view, passage),
			section('brief', 'The brief', chapterTable(SITE_NOTES, view)),
		],
	};
}
