import type { RepairErrand } from './repair/repair';
import { Failure } from '../base/failure';
import { threadId } from '../pages/answer';
import type { Page } from '../wiki/page';
import { hasNote } from '../pages/parts/file-facts';
import { hasSymbolNote } from '../pages/symbol';
import type { Place } from '../codebase/codebase';
import { unique } from '../base/collections';
import { OUT_OF_FOCUS } from '../codebase/focus';
import { moduleId, placeId, SETTINGS } from '../wiki/ids';
import { keyOf, noteLine, placeIn, placeLine, type Requests, threadLine } from '../wiki/requests';
import { askedTopicId } from '../plan/topics';
import type { Wiki } from '../wiki/wiki';
import { oneLine } from '../render/escape';
import type { Task as Picked } from '../wiki/task';
import type { TestNews } from './test-record';
import { TEST_RESULTS } from '../wiki/test-results';
import type { Notebook } from '../vault/notebook';
import { Names } from '../verify/names';

const LONGEST_TITLE = 200;
const LONGEST_TEXT = 4000;

/** One thing that the reader wants of a wiki. The run then has prose written for that alone. */
export type Errand =
	/** `target` is `path`, `path#symbol` or a module's folder. With `all`, its children are explained. */
	| { type: 'explain'; target: string; all?: boolean }
	| { type: 'topic'; title: string }
	/** Rewrites the prose that was written for other levels, which is known once the pages are planned. */
	| { type: 'levels' }
	/** Takes in a run of the tests or the user's word on a failure. A model explains what is then open. */
	| { type: 'test'; news?: TestNews }
	| { type: 'tasks'; picked: Picked[] }
	| RepairErrand
	/** The last of `questions` is asked, as a follow-up to the others. */
	| { type: 'ask'; questions: string[]; keep: boolean }
	/** `note` is a vault path. With a `question`, the text answers that open question of the note. */
	| { type: 'correct'; note: string; text: string; question?: string };

/** An errand, held against the wiki. */
export interface Task {
	type: Errand['type'];
	/** The ids of the pages that it is about; the one to read first comes last. */
	pages: string[];
	/** The wiki's requests with this one among them. */
	requests: Requests;
	/** An answer that is only shown: no note is written. */
	isUnkept: boolean;
}

export function taskOf(errand: Errand, wiki: Wiki, notebook: Notebook): Task {
	if (
		errand.type === 'test' ||
		errand.type === 'tasks' ||
		errand.type === 'levels' ||
		errand.type === 'repair'
	)
		return {
			type: errand.type,
			pages: errand.type === 'test' ? [TEST_RESULTS] : [],
			requests: wiki.choices.requests,
			isUnkept: false,
		};
	const isUnkept = errand.type === 'ask' && !errand.keep;
	if (notebook.notes.get(SETTINGS)?.isLocked && !isUnkept)
		throw new Failure("This wiki's settings note is locked, and requests are kept there; unlock it first.");
	if (wiki.site && errand.type !== 'correct')
		throw new Failure(
			`${wiki.project} is a website, with no code to look into; make a wiki from its repository.`,
		);
	const { requests } = wiki.choices;
	const task = (pages: string[], kind: keyof Requests, lines: string[]): Task => ({
		type: errand.type,
		pages,
		requests: { ...requests, [kind]: unique([...requests[kind], ...lines]) },
		isUnkept,
	});
	const unlessKnown = (line: string, known: string[]) =>
		known.some((other) => keyOf(other) === keyOf(line)) ? [] : [line];
	switch (errand.type) {
		case 'explain': {
			const { pages, places } = explained(errand.target, errand.all ?? false, wiki);
			return task(pages, 'explained', places.map(placeLine));
		}
		case 'topic': {
			const title = cleaned(errand.title, 'title', LONGEST_TITLE);
			if (!wiki.search?.find(title).length)
				throw new Failure(`Nothing in the source matches "${title}"; try words that the code itself uses.`);
			return task([askedTopicId(title)], 'topics', unlessKnown(title, requests.topics));
		}
		case 'ask': {
			const thread = errand.questions.map((question) => cleaned(question, 'question', LONGEST_TEXT));
			const pages = thread.map((_, index) => threadId(thread.slice(0, index + 1)));
			return task(pages, 'questions', unlessKnown(threadLine(thread), requests.questions));
		}
		case 'correct': {
			const { note, question } = errand;
			const [id] = [...notebook.notes].find(([, { path }]) => path === note) ?? [];
			if (!id) throw new Failure(`${note} is not a note that was written for this wiki; open one that was.`);
			const text = cleaned(errand.text, question ? 'answer' : 'correction', LONGEST_TEXT);
			return question
				? task([id], 'answers', [noteLine(id, `${oneLine(question)} → ${text}`)])
				: task([id], 'corrections', [noteLine(id, text)]);
		}
	}
}

/** Once the pages are planned: a note that cannot be rewritten is no use correcting. */
export function checkTask(errand: Errand, { pages: [id] }: Task, pages: Page[], notebook: Notebook): void {
	if (errand.type !== 'correct') return;
	if (!pages.find((page) => page.id === id)?.passages.length)
		throw new Failure(`${errand.note} has no prose from a model to correct; edit the note itself.`);
	if (notebook.notes.get(id ?? '')?.isLocked)
		throw new Failure(`${errand.note} is locked; remove its "locked" property to have it rewritten.`);
}

function cleaned(text: string, noun: string, longest: number): string {
	const line = oneLine(text).trim();
	if (!/[\p{L}\p{N}]/u.test(line)) throw new Failure(`The ${noun} has no words in it; write some.`);
	if (line.length > longest) throw new Failure(`The ${noun} is too long; keep it to ${longest} characters.`);
	return line;
}

function explained(typed: string, all: boolean, wiki: Wiki): { pages: string[]; places: Place[] } {
	const { codebase, modules } = wiki;
	const target = typed
		.trim()
		.replaceAll('\\', '/')
		.replace(/^\.\/(?=.)|\/+$/g, '');
	const module = modules.get(target) ?? modules.get(moduleId(target));
	if (module) {
		const places = all ? module.allFiles.flatMap((file) => (file.isHollow ? [] : { file })) : [];
		return { pages: [...places.map(placeId), module.id], places };
	}
	const place = placeIn(target, codebase) ?? codebase.place(new Names(wiki, []).resolve(target)?.id ?? '');
	const left = wiki.facts.skipped.find(({ path }) => target === path || target.startsWith(`${path}#`));
	if (left?.reason === OUT_OF_FOCUS)
		throw new Failure(`"${typed}" is outside the focus of this wiki; widen the focus first.`);
	if (!place) {
		throw new Failure(
			`"${typed}" is no one file, symbol or module of ${wiki.project}; give a path from the source's root, or path#symbol.`,
		);
	}
	const { file, symbol } = place;
	if (file.isHollow || !modules.of(file.path)) {
		const why = file.isHollow ? 'has no code of its own' : 'is a test';
		throw new Failure(`${file.path} ${why}, and so has no note; explain a file that it uses.`);
	}
	const children = file.symbols
		.filter((child) => hasSymbolNote(child) && (!symbol || child.name.startsWith(`${symbol.name}.`)))
		.map((child) => ({ file, symbol: child }));
	const places = [...(all ? children : []), place];
	// A symbol's note stands under its file's, which a wiki of modules does not have yet.
	const above = symbol && !hasNote(file, wiki) ? [{ file }] : [];
	return { pages: [...above, ...places].map(placeId), places };
}
