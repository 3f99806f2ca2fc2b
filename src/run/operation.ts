import { unique } from '../base/collections';
import { Failure, InputFailure } from '../base/failure';
import type { Place } from '../codebase/codebase';
import { OUT_OF_FOCUS } from '../codebase/focus';
import { moduleId, placeId } from '../codebase/ids';
import { threadId } from '../pages/answer';
import { hasNote } from '../pages/parts/file-facts';
import { hasSymbolNote } from '../pages/symbol';
import { askedTopicId } from '../plan/topics';
import { oneLine } from '../render/escape';
import type { NoteIndex } from '../vault/note-index';
import { Names } from '../verify/names';
import { SETTINGS } from '../wiki/ids';
import type { Page } from '../wiki/page';
import { keyOf, noteLine, placeIn, placeLine, type Requests, threadLine } from '../wiki/requests';
import type { Task } from '../wiki/task';
import { TEST_RESULTS } from '../wiki/test-results';
import type { Wiki } from '../wiki/wiki';
import type { RepairOperation } from './repair/repair';
import type { TestUpdate } from './test-record';
import type { Module } from '../codebase/modules/module-tree';
import { impactId } from '../pages/impact';
import { type ChangeNoteToWrite, CHANGES_PAGE } from '../wiki/change-note';

const MAX_TITLE_LENGTH = 200;
const MAX_TEXT_LENGTH = 4000;

/** One thing that the reader wants of a wiki. The run then has prose written for that alone. */
export type Operation =
	/** `target` is `path`, `path#symbol` or a module's folder or name. With `all`, its children are explained. */
	| { type: 'explain'; target: string; all?: boolean }
	| { type: 'topic'; title: string }
	/** Rewrites the prose that was written for other levels, which is known once the pages are planned. */
	| { type: 'levels' }
	/** Takes in a run of the tests or the user's word on a failure. A model explains what is then open. */
	| { type: 'test'; update?: TestUpdate }
	| { type: 'tasks'; picked: Task[] }
	| RepairOperation
	/** An agent's reply for these pages is written. */
	| { type: 'submit'; pages: string[] }
	/** Keeps the impact of the code with this id as a note. */
	| { type: 'impact'; id: string }
	/** A model explains the changes where the note has `diffs`. */
	| { type: 'changes'; note: ChangeNoteToWrite; keep: boolean }
	/** The last of `questions` is asked, as a follow-up to the others. */
	| { type: 'ask'; questions: string[]; keep: boolean }
	/** `note` is a vault path. With a `question`, the text answers that open question of the note. */
	| { type: 'correct'; note: string; text: string; question?: string };

/** An operation, checked against the wiki. */
export interface PlannedOperation {
	type: Operation['type'];
	/** The ids of the pages that it is about; the one to read first comes last. */
	pages: string[];
	/** The wiki's requests with this one among them. */
	requests: Requests;
	/** An answer that is only shown: no note is written. */
	isReadOnly: boolean;
}

export function planOperation(operation: Operation, wiki: Wiki, noteIndex: NoteIndex): PlannedOperation {
	if (
		operation.type === 'test' ||
		operation.type === 'tasks' ||
		operation.type === 'levels' ||
		operation.type === 'repair'
	)
		return {
			type: operation.type,
			pages: operation.type === 'test' ? [TEST_RESULTS] : [],
			requests: wiki.choices.requests,
			isReadOnly: false,
		};
	if (operation.type === 'submit')
		return { type: 'submit', pages: operation.pages, requests: wiki.choices.requests, isReadOnly: false };
	if (operation.type === 'changes')
		return {
			type: 'changes',
			pages: [CHANGES_PAGE + operation.note.id],
			requests: wiki.choices.requests,
			isReadOnly: !operation.keep,
		};
	const isReadOnly = operation.type === 'ask' && !operation.keep;
	if (noteIndex.notes.get(SETTINGS)?.isLocked && !isReadOnly)
		throw new Failure("This wiki's settings note is locked, and requests are kept there; unlock it first.");
	if (wiki.site && operation.type !== 'correct')
		throw new Failure(
			`${wiki.project} is a website, with no code to look into; make a wiki from its repository.`,
		);
	const { requests } = wiki.choices;
	const planned = (pages: string[], kind: keyof Requests, lines: string[]): PlannedOperation => ({
		type: operation.type,
		pages,
		requests: { ...requests, [kind]: unique([...requests[kind], ...lines]) },
		isReadOnly,
	});
	const unlessKnown = (line: string, known: string[]) =>
		known.some((other) => keyOf(other) === keyOf(line)) ? [] : [line];
	switch (operation.type) {
		case 'explain': {
			const { pages, places } = explained(operation.target, operation.all ?? false, wiki);
			const unpaid = pages.filter(
				(id) => wiki.modules.get(id) && (!wiki.paid.has(id) || wiki.choices.size === 'essentials'),
			);
			return planned(pages, 'explained', [...places.map(placeLine), ...unpaid]);
		}
		case 'impact':
			return planned([impactId(operation.id)], 'impacts', [operation.id]);
		case 'topic': {
			const title = cleaned(operation.title, 'title', MAX_TITLE_LENGTH);
			if (!wiki.search?.find(title).length)
				throw new InputFailure(
					`Nothing in the source matches "${title}"; try words that the code itself uses.`,
				);
			return planned([askedTopicId(title)], 'topics', unlessKnown(title, requests.topics));
		}
		case 'ask': {
			const thread = operation.questions.map((question) => cleaned(question, 'question', MAX_TEXT_LENGTH));
			const pages = thread.map((_, index) => threadId(thread.slice(0, index + 1)));
			return planned(pages, 'questions', unlessKnown(threadLine(thread), requests.questions));
		}
		case 'correct': {
			const { note, question } = operation;
			const [id] = [...noteIndex.notes].find(([, { path }]) => path === note) ?? [];
			if (!id) throw new Failure(`${note} is not a note that was written for this wiki; open one that was.`);
			const text = cleaned(operation.text, question ? 'answer' : 'correction', MAX_TEXT_LENGTH);
			return question
				? planned([id], 'answers', [noteLine(id, `${oneLine(question)} → ${text}`)])
				: planned([id], 'corrections', [noteLine(id, text)]);
		}
	}
}

/** Once the pages are planned: a note that cannot be rewritten is no use correcting. */
export function checkOperation(
	operation: Operation,
	{ pages: [id] }: PlannedOperation,
	pages: Page[],
	noteIndex: NoteIndex,
): void {
	if (operation.type !== 'correct') return;
	if (!pages.find((page) => page.id === id)?.passages.length)
		throw new Failure(`${operation.note} has no prose from a model to correct; edit the note itself.`);
	if (noteIndex.notes.get(id ?? '')?.isLocked)
		throw new Failure(`${operation.note} is locked; remove its "locked" property to have it rewritten.`);
}

function cleaned(text: string, noun: string, longest: number): string {
	const line = oneLine(text).trim();
	if (!/[\p{L}\p{N}]/u.test(line)) throw new InputFailure(`The ${noun} has no words in it; write some.`);
	if (line.length > longest)
		throw new InputFailure(`The ${noun} is too long; keep it to ${longest} characters.`);
	return line;
}

function explained(typed: string, all: boolean, wiki: Wiki): { pages: string[]; places: Place[] } {
	const { codebase, modules } = wiki;
	const target = typed
		.trim()
		.replaceAll('\\', '/')
		.replace(/^\.\/(?=.)|\/+$/g, '');
	const module = moduleNamed(target, wiki);
	if (module) {
		const places = all ? module.allFiles.flatMap((file) => (file.hasNoCode ? [] : { file })) : [];
		return { pages: [...places.map(placeId), module.id], places };
	}
	const place = placeIn(target, codebase) ?? codebase.place(new Names(wiki, []).resolve(target)?.id ?? '');
	const left = wiki.facts.skipped.find(({ path }) => target === path || target.startsWith(`${path}#`));
	if (left?.reason === OUT_OF_FOCUS)
		throw new Failure(`"${typed}" is outside the focus of this wiki; widen the focus first.`);
	if (!place) {
		throw new Failure(
			`"${typed}" does not name exactly one file, symbol or module of ${wiki.project}; give a path from the source's root, or path#symbol.`,
		);
	}
	const { file, symbol } = place;
	if (file.hasNoCode || !modules.of(file.path)) {
		const why = file.hasNoCode ? 'has no code of its own' : 'is a test';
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

/** By its id, its folder or its name. A folder that is divided among subsystems names none. */
function moduleNamed(target: string, { modules, codebase }: Wiki): Module | undefined {
	const known =
		modules.get(target) ??
		modules.get(moduleId(target)) ??
		modules.all.find(({ folder, isGroup }) => folder === target && !isGroup);
	const named = modules.all.filter(({ name }) => name.toLowerCase() === target.toLowerCase());
	return known ?? (named.length === 1 && !codebase.file(target) ? named[0] : undefined);
}
