import { unique } from '../base/collections';
import type { CallGraph } from '../codebase/call-graph';
import type { Place } from '../codebase/codebase';
import { fileId, placeId, symbolId } from '../codebase/ids';
import { keyFiles } from '../codebase/importance';
import { type Hit, placeOf } from '../codebase/search/search';
import { list, paragraph, reference, type Section } from '../render/document';
import { anchorsIn, referencedIds } from '../render/walk';
import { answerId, OVERVIEW, parseId } from '../wiki/ids';
import type { Material } from '../wiki/material';
import { LEAD, type Page, type Passage, type Prompt, type View } from '../wiki/page';
import { keyOf, threadLine, threadOf } from '../wiki/requests';
import type { Wiki } from '../wiki/wiki';
import { placeItem } from './parts/execution-flow';
import { codeOfPlaces, surroundings } from './parts/place-code';
import { asWritten } from './prompt/as-written';
import { listed, outline, summary, within } from './prompt/material';
import { lead, proseSections, section } from './sections';

export const MAX_PLACES = 8;
const READ_FILES = 5;
const FOLLOWED = 3;

const PROMPT: Prompt = {
	task: `Answer the reader's question about this project, from the code that you are shown and from nothing else. It was found by a search for the reader's words, which may not be the code's. Unless what you are shown settles the question, first reply with no pages: put the question into the words that this code would use, as one or two entries "find:" and those words under "need", beside any ids that you want to read. You may follow your leads so up to three times.
The summary is the answer itself, and refers to the code that bears it out.
When the code does not say, neither do you: set "found" to no, say in the summary what you looked at, and do not guess from what such projects usually do. Set it to partly where only some of the question is settled, and say which part is not.`,
	parts: [
		{
			id: 'detail',
			heading: 'In the code',
			ask: 'The evidence, in the order in which it runs, with a reference for each claim. Quote the one to three passages that settle it. Leave it out if nothing was found.',
		},
	],
	traits: { found: ['yes', 'partly', 'no'] },
	lookUps: 3,
	words: 300,
};

export const threadId = (questions: string[]): string => answerId(keyOf(threadLine(questions)));

/** A follow-up also uses the words of the questions before it, and its own count double. */
export const wordsOfThread = (thread: string[]) =>
	[...thread, ...(thread.length > 1 ? thread.slice(-1) : [])].join(' ');

export const hitsFor = (thread: string[], { search }: Wiki): Hit[] =>
	search?.find(wordsOfThread(thread), true).slice(0, MAX_PLACES) ?? [];

/** A page for each question that is asked, a follow-up after the question that it follows. */
export function answerPages(wiki: Wiki, graph: CallGraph): Page[] {
	const threads = new Map(
		wiki.choices.requests.questions
			.map(threadOf)
			.flatMap((thread) => thread.map((_, index) => thread.slice(0, index + 1)))
			.map((thread) => [threadId(thread), thread]),
	);
	return [...threads.values()].map((thread) => answerPage(thread, wiki, graph));
}

function answerPage(thread: string[], wiki: Wiki, graph: CallGraph): Page {
	const id = threadId(thread);
	const question = thread.at(-1) ?? '';
	const earlier = thread.slice(0, -1).map((_, index) => thread.slice(0, index + 1));
	const parent = earlier.map(threadId).at(-1);
	const best = wiki.search?.find(wordsOfThread(thread))[0]?.file;
	const passage: Passage = {
		id,
		prompt: PROMPT,
		subject: [best?.path],
		files: best ? [best] : [],
		after: parent ? [parent] : [],
		remark: `The question is: ${question}`,
		material: (view) => [
			...earlier.flatMap((before) => exchange(before, view)),
			...evidence(thread, parent ? citedBy(parent, view, wiki) : [], wiki, graph),
		],
	};
	const places = () => hitsFor(thread, wiki).map(placeOf);
	return {
		id,
		type: 'answer',
		title: question,
		parent: parent ?? OVERVIEW,
		place: [...(parent ? [] : ['answers']), question.replace(/[?？\s]+$/, '')],
		passages: [passage],
		properties: (view) => ({
			files: unique((view.stamp(id) ? citedBy(id, view, wiki) : places()).map(({ file }) => file.path)),
		}),
		layout(view) {
			const found = view.stamp(id) ? [] : places();
			const followUps = view.pages.filter((page) => page.parent === id && view.exists(page.id));
			const opening =
				found.length > 0
					? 'These places match the words of the question best. No model has read them.'
					: 'Nothing in the source matches the words of this question.';
			return [
				lead(view, id, paragraph(opening)),
				...caution(id, view, wiki),
				...proseSections(view, passage),
				section('places', 'Best places', list(found.map(placeItem), true)),
				section('follow-ups', 'Follow-up questions', list(followUps.map((page) => [reference(page.id)]))),
			];
		},
	};
}

const proseOf = (id: string, view: View) => [...view.part(id, LEAD), ...view.part(id, 'detail')];

function citedBy(id: string, view: View, { codebase }: Wiki): Place[] {
	const blocks = proseOf(id, view);
	const ids = [...anchorsIn(blocks).map((anchor) => anchor.id), ...referencedIds(blocks)];
	return unique(ids).flatMap((cited) => codebase.place(cited) ?? []);
}

function caution(id: string, view: View, wiki: Wiki): Section[] {
	const say = (heading: string, text: string) => [section('caution', heading, paragraph(text))];
	if (!view.stamp(id)) return [];
	if (view.stamp(id)?.traits?.found === 'no')
		return say('The code does not say', 'No answer was found in the code that was read.');
	const isSupported = citedBy(id, view, wiki).length > 0;
	return isSupported ? [] : say('Not borne out', 'This answer points to no code, so take it as a guess.');
}

function exchange(thread: string[], view: View): Material[] {
	const answer = asWritten(proseOf(threadId(thread), view));
	return listed('An earlier question, and your answer', [thread.at(-1) ?? '', answer]);
}

/** What the search found, with who calls it and what it calls. */
function evidence(thread: string[], cited: Place[], wiki: Wiki, graph: CallGraph): Material[] {
	const { codebase, search } = wiki;
	const hits = hitsFor(thread, wiki);
	const read = hits.slice(0, READ_FILES);
	const seconds = read.flatMap(({ file, symbols }) => symbols.slice(1).map((symbol) => ({ file, symbol })));
	const followed = [...cited.slice(0, 2), ...read.slice(0, FOLLOWED).map(placeOf)];
	const sitesOf = (place: Place) => graph.callersOf(place).slice(0, 4);
	const calls = followed.flatMap((place) => [
		...sitesOf(place).map(
			({ path, caller }) => `${caller ? symbolId(path, caller) : fileId(path)} → ${placeId(place)}`,
		),
		...graph.calledBy(place).map((callee) => `${placeId(place)} → ${placeId(callee)}`),
	]);
	const callees = followed.flatMap((place) => graph.calledBy(place).slice(0, 3));
	const notes =
		search?.findNotes(wordsOfThread(thread)).filter(({ id }) => parseId(id).type !== 'code') ?? [];
	const outlined =
		hits.length > 0 ? hits.map(({ file }) => file) : keyFiles(wiki.codebase).slice(0, MAX_PLACES);
	return [
		...codeOfPlaces([...read.map(placeOf), ...cited.slice(0, 3)], 5000, codebase),
		...listed('Calls', unique(calls), 40),
		...codeOfPlaces([...seconds, ...callees], 4000, codebase),
		...within(
			2000,
			followed.flatMap((place) => surroundings(place, codebase)),
		),
		...within(2500, outlined.map(outline)),
		...notes.slice(0, 3).map(({ id }) => summary(id)),
	];
}
