import { unique } from '../base/collections';

import type { Place } from '../codebase/codebase';
import { placeId } from '../codebase/ids';
import { stepsOf, type TraceDetail, traceFrom } from '../codebase/trace';
import type { Dependency } from '../facts/project/project-facts';
import { list, paragraph } from '../render/document';
import { type Level, LEVELS } from '../wiki/choices';
import { OVERVIEW } from '../wiki/ids';
import { levelAcross, technologiesOf } from '../wiki/levels';
import type { Material } from '../wiki/material';
import { DESCRIBED, type Page, type Part, type Passage, type Prompt } from '../wiki/page';
import type { Topic } from '../wiki/topic';
import type { Wiki } from '../wiki/wiki';
import { centralNotes, essentialIds, projectBackground } from './essentials';
import { executionFlow, placeItem, traceLines } from './parts/execution-flow';
import { furtherReading, librariesOf } from './parts/further-reading';
import { codeOfPlaces, surroundings } from './parts/place-code';
import { listed } from './prompt/material';
import { GOTCHAS, lead, proseSections, QUESTIONS, references, section } from './sections';

const CODE_TOKENS = 6000;

const TASK = `Write a lesson on something that no one file shows. The reader should come away able to read this code and predict what it does. Teach on the lines themselves: the idioms, and why each is written so. What the code does, and its traps, are mostly told already: link them, and spend your words on how to read it.
The summary says what the thing is and why the project needs it. The note already shows the execution flow that you are given, as a diagram and a numbered trace, so do not list it again. A step marked as possible goes through an interface or a value, and is one of several that may run. Where the code goes on in a way that the flow does not show, say so.
Where a library's own documentation is given, weave in what it says wherever the code relies on it, and say which is the library's behaviour and which is the project's. Without it, claim of a library only what this code shows.`;

const PREREQUISITES: Part = {
	id: 'prerequisites',
	heading: 'Before you start',
	ask: 'Two to four bullets: each idea of the language or its libraries that one must know first, explained in plain words.',
};

const WHY: Record<Level, string> = {
	beginner: 'The problem that this solves, with one everyday analogy.',
	intermediate: 'The problem that this solves, and the rationale for solving it this way.',
	advanced: 'The design in a paragraph, and what it trades away.',
};

const HOW: Record<Level, string> = {
	beginner:
		'Walk through the real code under subheadings. Quote three to five passages, and after each explain its lines one by one.',
	intermediate:
		'Walk through the main hops under subheadings. Quote the two or three decisive passages, and name the idioms in them.',
	advanced: 'Only the critical path. Quote the one or two passages on which its correctness or speed rests.',
};

const DEEPER: Record<Level, string> = {
	beginner: 'One thing to try in the code next, and what the reader should then see.',
	intermediate: 'One level further down: a mechanism or an edge case that the walk passed over.',
	advanced: 'Internals and edge cases: ordering, re-entry, failure half-way, cost.',
};

const TRACES: Record<Level, TraceDetail> = {
	beginner: 'every-step',
	intermediate: 'main-hops',
	advanced: 'critical-path',
};
const MISTAKES =
	'Up to four bullets: the mistakes that newcomers usually make here, and how each shows itself.';

function promptFor(level: Level, { isAsked }: Topic): Prompt {
	const isNew = level === 'beginner';
	return {
		task: isAsked
			? TASK
			: `${TASK}\nGive it a title of three to seven plain words that says what it teaches.`,
		parts: [
			...(isNew ? [PREREQUISITES] : []),
			{ id: 'why', heading: 'What and why', ask: WHY[level] },
			{ id: 'how', heading: 'How it works', ask: HOW[level] },
			isNew ? { ...GOTCHAS, ask: MISTAKES } : GOTCHAS,
			{ id: 'deeper', heading: 'Deep dive', ask: DEEPER[level] },
			QUESTIONS,
		],
		described: 'Step by step',
		traits: { difficulty: LEVELS },
		wantsTitle: !isAsked,
		wantsConcepts: !isAsked,
		words: isNew ? 800 : 400,
	};
}

/** `main` are the libraries whose documentation may be read. */
export function topicPage(topic: Topic, wiki: Wiki, main: Dependency[]): Page {
	const { id, root, places } = topic;
	const hops = root && traceFrom(root, wiki.hops);
	const files = unique([...places, ...(hops ? stepsOf(hops) : [])].map(({ file }) => file));
	const technologies = technologiesOf(files, wiki);
	const level = levelAcross(technologies, wiki);
	const trace = root && traceFrom(root, wiki.hops, TRACES[level]);
	const steps = trace ? stepsOf(trace) : [];
	const libraries = librariesOf(files, main, topic.library);
	const modulesOf = (own: Place[]) => unique(own.flatMap(({ file }) => wiki.modules.of(file.path)?.id ?? []));
	const modules = modulesOf([...places, ...steps]);
	const passage: Passage = {
		id,
		prompt: promptFor(level, topic),
		subject: [topic.core.map(placeId).sort()],
		files,
		buildsOn: modulesOf(topic.core),
		describe: level === 'beginner' ? steps.map(placeId) : undefined,
		libraries,
		remark: topic.about,
		after: centralNotes(wiki),
		earlier: [...essentialIds(wiki), ...centralNotes(wiki)],
		background: () => projectBackground(wiki),
		material: () => [
			...listed('Execution flow: each calls those indented under it', trace ? traceLines(trace) : []),
			...codeOfPlaces([...places, ...steps], CODE_TOKENS, wiki.codebase),
			...(root ? surroundings(root, wiki.codebase) : []),
			...libraries.map((library): Material => ({ type: 'manual', library, files })),
		],
	};
	const opening = paragraph(
		...(modules.length > 0
			? ['The code that best matches this topic is in ', ...references(modules), '.']
			: ['Nothing in the source matches this topic.']),
	);
	const homes = topic.kind === 'conceptual' || topic.isAsked ? places : [];
	return {
		id,
		type: 'topic',
		title: topic.title,
		parent: OVERVIEW,
		place: ['topics', topic.title],
		proseOnly: !topic.isAsked,
		passages: [passage],
		properties: (view) => ({
			kind: topic.kind,
			files: files.map(({ path }) => path),
			level,
			difficulty: view.stamp(id)?.traits?.difficulty,
		}),
		layout: (view) => [
			lead(view, id, opening),
			...proseSections(view, passage, PREREQUISITES.id, 'why'),
			section(
				'flow',
				'Execution flow',
				hops && trace && steps.length > (topic.kind === 'conceptual' ? 2 : 1)
					? executionFlow(level === 'beginner' ? hops : trace, trace)
					: [],
			),
			...proseSections(view, passage, DESCRIBED, 'how', 'gotchas', 'deeper'),
			section('places', 'Where it shows', list(homes.map(placeItem))),
			section(
				'further',
				'Further reading',
				furtherReading({ modules, technologies, libraries, level }, view.stamp(id), wiki),
			),
			...proseSections(view, passage, QUESTIONS.id),
		],
	};
}
