import { counted } from '../base/plural';
import { hasCode } from '../codebase/modules/module-tree';
import { productFiles, roleOfAll } from '../codebase/roles';
import { docParagraph } from '../render/doc-comment';
import {
	address,
	type Block,
	code,
	type Inline,
	list,
	paragraph,
	reference,
	series,
	strong,
	table,
} from '../render/document';
import { sentences } from '../render/walk';
import { MAP, NOTES_BASE, OVERVIEW, pageId, SETTINGS } from '../wiki/ids';
import { overallLevel } from '../wiki/levels';
import type { Page, Part, Passage, Prompt, View } from '../wiki/page';
import type { Wiki } from '../wiki/wiki';

import { ARCHITECTURE } from './chapter';
import { CHAPTERS } from './chapters';
import { essentialModules, coreCode } from './essentials';
import { structureLines } from './parts/background';
import { mainBoxes, systemDiagram } from './parts/dependency-diagram';
import { type Purpose, quoted } from './parts/file-purpose';
import { flowList } from './parts/flow-facts';
import { answerList, keptList, lessons, topicTable } from './parts/lessons';
import { moduleTable } from './parts/module-facts';
import { readmeParagraph, readmeSentence } from './parts/readme-opening';
import { commandTable, jobTable } from './parts/startup-tables';
import { tourLength } from './parts/tour-list';
import { isLibrary, usageExamples } from './parts/usage-examples';
import { inWords, programTable, whatRuns } from './parts/what-runs';
import { documents, summary } from './prompt/material';
import { QUALITY, qualityPassage, rating } from './quality';
import { labelled, lead, linkingAll, proseSections, section } from './sections';

export const TAKEAWAYS: Part = {
	id: 'takeaways',
	heading: 'Takeaways',
	ask: 'Up to five bullets: the things most worth knowing, each one sentence that links the note which says more.',
};

const USAGE: Part = {
	id: 'usage',
	heading: 'How it is used',
	ask: 'The two or three things that its users do most, the simplest first. For each, a sentence or two on what to call and what comes back, and a quote from the examples, tests or documents that you were given.',
};

const PROMPT: Prompt = {
	task: `Write the home note of this wiki, for someone who has never seen the project and may read nothing else.
The summary says what the project is, who uses it for what, and the idea that it is built around.
The note already has a diagram, a table of the parts, a list of the flows and an index of the other notes.`,
	parts: [
		TAKEAWAYS,
		{
			id: 'tour',
			heading: 'How the parts work together',
			ask: 'One paragraph that links the ids under "link", in the order that work passes through them.',
		},
	],
	words: 220,
};

const LIBRARY_PROMPT: Prompt = { ...PROMPT, parts: [USAGE, ...PROMPT.parts], words: 350 };

/** A beginner starts from the tools and the lessons, and an expert from the decisions. */
const ORDERS = {
	beginner: ['stack', 'topics', 'run', 'tour', 'shape', 'why'],
	intermediate: ['tour', 'run', 'shape', 'topics', 'why'],
	advanced: ['shape', 'why', 'tour', 'topics'],
} as const;

const PICTURES = [
	[MAP, 'Map of the modules', ': a canvas with a card for each, which you can rearrange.'],
	[NOTES_BASE, 'Table of the notes', ': by module, by status, and what needs review.'],
] as const;

/** `conceptList` decides the concepts. */
export function overviewPage(wiki: Wiki, conceptList: Passage): Page {
	const top = wiki.modules.top.filter(hasCode).map(({ id }) => id);
	const main = essentialModules(wiki).map(({ id }) => id);
	const passage: Passage = {
		id: OVERVIEW,
		prompt: isLibrary(wiki) ? LIBRARY_PROMPT : PROMPT,
		subject: [top],
		isEssential: true,
		batch: 'essential',
		buildsOn: main,
		link: top.filter((id) => main.includes(id)),
		background: () => [coreCode(wiki)],
		material: () => [
			...documents([wiki.facts.project.readme], 5000),
			...main.map(summary),
			...structureLines(wiki),
			...(isLibrary(wiki) ? usageExamples(wiki) : []),
		],
	};
	return {
		id: OVERVIEW,
		type: 'overview',
		title: wiki.project,
		place: [`_${wiki.project}_overview`],
		passages: [passage, qualityPassage(wiki), conceptList],
		properties: (view) => ({
			source: wiki.project,
			section: 'overview',
			'quality-note': rating(view),
			aliases: [wiki.project],
		}),
		layout: (view) => [
			lead(view, OVERVIEW, opening(wiki)),
			section('diagram', 'At a glance', [
				...(view.stamp(OVERVIEW) ? paragraph(...whatRuns(wiki, wiki.project)) : []),
				...systemDiagram(wiki, view),
			]),
			section('modules', 'Parts', parts(wiki, view)),
			section('flows', 'How it works', flowList(wiki.flows, wiki)),
			section('reading', 'Where to go next', reading(wiki, view)),
			...proseSections(view, { ...passage, prompt: LIBRARY_PROMPT }, USAGE.id, 'takeaways'),
			...proseSections(view, passage, 'tour').map((tour) => linkingAll(tour, passage.link ?? [])),
			section('entries', 'What runs', programTable(wiki)),
			section('commands', 'Commands', commandTable(productFiles(wiki.codebase), 5)),
			section('jobs', 'Scheduled jobs', jobTable(wiki.codebase.files, 5)),
			section('topics', 'Topics', topicTable(view)),
			section('brief', 'The brief', chapterTable(CHAPTERS.brief, view)),
			section('system', 'System notes', chapterTable(CHAPTERS.system, view)),
			section('answers', 'Answers', answerList(view)),
			section('kept', 'Impacts and changes', keptList(view)),
			{ id: 'quality', heading: 'Quality', blocks: view.part(QUALITY, 'quality'), isProse: true },
			section('pictures', 'Maps', pictureList(view)),
			section('source', 'Source', source(wiki)),
		],
	};
}

function opening(wiki: Wiki): Block[] {
	const words = quoted(projectPurpose(wiki));
	return [...paragraph(...words), ...paragraph(...whatRuns(wiki, words.length > 0 ? 'It' : wiki.project))];
}

function projectPurpose({ project, facts }: Wiki): Purpose | undefined {
	const { manifests, readme = '', readmeOpening } = facts.project;
	const root = manifests.find(({ path, description }) => description && !path.includes('/'));
	return [
		{ words: readmeSentence(readmeOpening, project), place: { path: readme } },
		{ words: docParagraph(root?.description), place: { path: root?.path ?? '' } },
		{ words: sentences(readmeParagraph(readmeOpening)).slice(0, 2).flat(), place: { path: readme } },
	].find(({ words }) => words.length > 0);
}

/** The boxes of the diagram, and then in a line what is not the product. */
function parts(wiki: Wiki, view: View): Block[] {
	const boxes = mainBoxes(wiki);
	const others = wiki.modules.top.filter((module) => !boxes.some(({ id }) => id === module.id));
	const sized = others.map(({ id, allFiles }) => [reference(id), ` (${counted(allFiles.length, 'file')})`]);
	const isProduct = others.some(({ allFiles }) => roleOfAll(allFiles, wiki.codebase) === 'product');
	return [
		...moduleTable('Part', boxes, wiki, view),
		...(others.length > 0
			? paragraph(isProduct ? 'By folder: ' : 'Also here: ', ...inWords(sized), '.')
			: []),
	];
}

function source({ url, revision, release, choices }: Wiki): Block[] {
	const where: Inline = revision?.webUrl
		? address(revision.webUrl, new URL(revision.webUrl).pathname.slice(1))
		: url
			? code(url)
			: 'a local folder';
	const repository = release?.repositoryUrl;
	const commit = revision
		? [code(revision.commit.slice(0, 10)), ...(revision.branch ? [' on ', code(revision.branch)] : [])]
		: [];
	return list([
		...labelled('Source', [where, ...(release ? [', version ', code(release.version)] : [])]),
		...labelled(
			'Repository',
			repository ? [address(repository, new URL(repository).pathname.slice(1) || repository)] : [],
		),
		...labelled('Commit', commit),
		...labelled('Focus', choices.focus ? [code(choices.focus)] : []),
		...labelled('Made with', [reference(SETTINGS, 'these settings')]),
	]);
}

function pictureList(view: View): Block[] {
	return list(
		PICTURES.flatMap(([id, label, about]) => (view.exists(id) ? [[reference(id, label), about]] : [])),
	);
}

function reading(wiki: Wiki, view: View): Block[] {
	const path = pageId('learning-path');
	const step = (id: string, ...why: Inline[]) => (view.exists(id) ? [[reference(id), ...why]] : []);
	const topics = lessons(view).map(({ id }) => reference(id));
	const steps = {
		stack: step(pageId('technology-choices'), ', for the tools that it is built with.'),
		shape: step(ARCHITECTURE, ', for the shape of the whole.'),
		run: step(pageId('build-and-deploy'), ', to get it running.'),
		topics: topics.length > 0 ? [['The lessons: ', ...series(topics), '.']] : [],
		tour: view.exists(path) ? [[strong(reference(path, 'Take the tour')), `: ${tourLength(wiki)}.`]] : [],
		why: step(pageId('key-decisions'), ', for why it is built so.'),
	};
	return list(
		ORDERS[overallLevel(wiki)].flatMap((name) => steps[name]),
		true,
	);
}

export function chapterTable(
	chapters: { name: string; about: string; prose?: object }[],
	view: View,
): Block[] {
	const rows = chapters.flatMap((chapter) => {
		const id = pageId(chapter.name);
		const isSkipped = chapter.prose && view.page(id)?.properties(view).depth === 'skip';
		return view.exists(id)
			? [[[reference(id)], view.sentence(id) ?? [isSkipped ? 'Skipped.' : chapter.about]]]
			: [];
	});
	return table(['Note', 'What it says'], rows);
}
