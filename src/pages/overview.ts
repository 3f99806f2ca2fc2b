import { counted } from '../base/plural';
import { fileId } from '../codebase/ids';
import { entryPoints, keyFiles } from '../codebase/importance';
import { hasCode } from '../codebase/modules/module-tree';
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
	table,
} from '../render/document';
import { plainText } from '../render/walk';
import { MAP, NOTES_BASE, OVERVIEW, pageId, SETTINGS } from '../wiki/ids';
import { overallLevel } from '../wiki/levels';
import type { Page, Part, Passage, Prompt, View } from '../wiki/page';
import type { Wiki } from '../wiki/wiki';
import { readingOrder } from './brief/learning-path';
import { codeOf } from './central-code';
import { ARCHITECTURE } from './chapter';
import { CHAPTERS } from './chapters';
import { structureLines } from './parts/background';
import { dependencyDiagram, mainBoxes } from './parts/dependency-diagram';
import { shortTable } from './parts/detail-tables';
import { answerList, lessons, topicTable } from './parts/lessons';
import { moduleTable, sizeOfFiles } from './parts/module-facts';
import { readmeSentence } from './parts/readme-opening';
import { commandTable, jobTable } from './parts/startup-tables';
import { documents, summary } from './prompt/material';
import { QUALITY, qualityPassage, rating } from './quality';
import { fileReferences, labelled, lead, linkingAll, proseSections, section } from './sections';

export const TAKEAWAYS: Part = {
	id: 'takeaways',
	heading: 'Takeaways',
	ask: '3 to 5 bullets: the things most worth knowing, each a specific claim that links the note which says more.',
};

const PROMPT: Prompt = {
	task: `Write the home note of this wiki, for someone who has never seen the project and may read nothing else.
The summary says what the project is, who uses it for what, and the idea that it is built around.
The note already has a diagram, a table of the modules, the entry points and an index of the other notes.`,
	parts: [
		TAKEAWAYS,
		{
			id: 'tour',
			heading: 'The parts',
			ask: 'One paragraph that links every id under "link", in the order that work passes through them.',
		},
	],
	words: 300,
};

/** A beginner starts from the tools and the lessons, and an expert from the decisions. */
const ORDERS = {
	beginner: ['stack', 'topics', 'shape', 'flows', 'code', 'why'],
	intermediate: ['shape', 'flows', 'topics', 'code', 'why'],
	advanced: ['shape', 'why', 'code', 'topics'],
} as const;

const PICTURES = [
	[MAP, 'Map of the modules', ': a canvas with a card for each, which you can rearrange.'],
	[NOTES_BASE, 'Table of the notes', ': by module, by status, and what needs review.'],
] as const;

/** `written` are the notes of the brief that have prose; `conceptList` decides the concepts. */
export function overviewPage(wiki: Wiki, written: string[], conceptList: Passage): Page {
	const top = wiki.modules.top.filter(hasCode).map(({ id }) => id);
	const passage: Passage = {
		id: OVERVIEW,
		prompt: PROMPT,
		subject: [top],
		buildsOn: [...top, ...written],
		link: top,
		material: () => [
			...documents([wiki.facts.project.readme], 5000),
			...[...new Set([ARCHITECTURE, ...top, ...written])].map(summary),
			...structureLines(wiki),
			...codeOf(keyFiles(wiki.codebase).slice(0, 3), 2500, wiki.codebase),
		],
	};
	const entries = () =>
		entryPoints(wiki.codebase).map(({ file, reason }) => [
			[reference(fileId(file.path), file.path)],
			[reason],
		]);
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
			section('source', 'Source', source(wiki)),
			...proseSections(view, passage, 'takeaways'),
			section('diagram', 'At a glance', dependencyDiagram(mainBoxes(wiki, 8), wiki.codebase, false)),
			section('pictures', 'Maps', pictureList(view)),
			...proseSections(view, passage, 'tour').map((tour) => linkingAll(tour, top)),
			section('modules', 'Modules', moduleTable(wiki.modules.top, wiki, view)),
			section('entries', 'Entry points', shortTable(['File', 'Why'], entries(), 10)),
			section('commands', 'Commands', commandTable(wiki.codebase.files, 25)),
			section('jobs', 'Scheduled jobs', jobTable(wiki.codebase.files, 25)),
			section('reading', 'Reading order', reading(wiki, view)),
			section('topics', 'Topics', topicTable(view)),
			section('brief', 'The brief', chapterTable(CHAPTERS.brief, view)),
			section('system', 'System notes', chapterTable(CHAPTERS.system, view)),
			section('answers', 'Answers', answerList(view)),
			{ id: 'quality', heading: 'Quality', blocks: view.part(QUALITY, 'quality'), isProse: true },
		],
	};
}

function opening({ project, facts, codebase, modules }: Wiki): Block[] {
	const { manifests, stack, readmeOpening } = facts.project;
	const declared = docParagraph(manifests.find(({ path }) => !path.includes('/'))?.description);
	const described = declared.length > 0 ? declared : readmeSentence(readmeOpening, project);
	const stop = described.length === 0 ? '' : /[.!?]$/.test(plainText(described)) ? ' ' : '. ';
	const names = stack
		.filter(({ category }) => category === 'language' || category === 'framework')
		.map(({ name }) => name);
	return paragraph(
		...described,
		`${stop}${project} has ${sizeOfFiles(codebase.files)}, in ${counted(modules.all.length, 'module')}`,
		...(names.length > 0 ? [', and is written with ', ...series(names, 4)] : []),
		'.',
	);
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
	// Once the learning path is written, it alone orders the files.
	const files = view.stamp(path) ? [] : fileReferences(readingOrder(wiki, 5));
	const step = (id: string, ...why: Inline[]) => (view.exists(id) ? [[reference(id), ...why]] : []);
	const central = files.length > 0 ? [' Its most central files are ', ...files, '.'] : [];
	const topics = lessons(view).map(({ id }) => reference(id));
	const steps = {
		stack: step(pageId('technology-choices'), ', for the tools that it is built with.'),
		shape: step(ARCHITECTURE, ', for the shape of the whole.'),
		flows: step(pageId('flows'), ', to see it run.'),
		topics: topics.length > 0 ? [['The lessons: ', ...series(topics), '.']] : [],
		code: step(path, ', for the code itself.', ...central),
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
		const isSkipped = chapter.prose && view.page(id)?.passages.length === 0;
		return view.exists(id)
			? [[[reference(id)], view.sentence(id) ?? [isSkipped ? 'Skipped.' : chapter.about]]]
			: [];
	});
	return table(['Note', 'What it says'], rows);
}
