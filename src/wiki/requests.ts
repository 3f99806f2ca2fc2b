import { shortHash } from '../base/hash';
import type { Codebase, Place } from '../codebase/codebase';
import { fileId, symbolId } from '../codebase/ids';

export const REQUEST_KINDS = [
	'topics',
	'explained',
	'questions',
	'impacts',
	'corrections',
	'answers',
	'skipped',
] as const;

/**
 * What the reader has asked for or said since the wiki was made, one line each, as `_settings.md` keeps it:
 * a topic's title; `path`, `path#symbol` or a module's id; a question and its follow-ups; the id of code whose impact is kept;
 * `<page id>: <text>` for
 * corrections and answers; the id of prose that failed and is not to be asked for again.
 */
export type Requests = Record<(typeof REQUEST_KINDS)[number], string[]>;

export const NO_REQUESTS: Requests = {
	topics: [],
	explained: [],
	questions: [],
	impacts: [],
	corrections: [],
	answers: [],
	skipped: [],
};

const THEN = ' >> ';

export const threadLine = (questions: string[]): string =>
	questions.map((question) => ` ${question} `.replace(/(?<= )>>(?= )/g, '»').trim()).join(THEN);

export const threadOf = (line: string): string[] => line.split(THEN).map((question) => question.trim());

/** The same words are the same request, however they are spaced or capitalised. */
export const keyOf = (words: string): string =>
	shortHash(
		words
			.toLowerCase()
			.replace(/[\s?]+/g, ' ')
			.trim(),
	);

export const noteLine = (page: string, text: string): string => `${page}: ${text}`;

/** The corrections and answers that were given on one page. */
export function feedbackFor(page: string, { corrections, answers }: Requests) {
	const start = noteLine(page, '');
	const own = (lines: string[]) =>
		lines.flatMap((line) => (line.startsWith(start) ? line.slice(start.length) : []));
	return { corrections: own(corrections), answers: own(answers) };
}

export const placeLine = ({ file, symbol }: Place): string =>
	symbol ? `${file.path}#${symbol.name}` : file.path;

/** Both a path and a name may hold a `#`. */
export function placeIn(line: string, codebase: Codebase): Place | undefined {
	const cuts = [...line.matchAll(/#/g)].map(({ index }) =>
		symbolId(line.slice(0, index), line.slice(index + 1)),
	);
	return [fileId(line), ...cuts].map((id) => codebase.place(id)).find((place) => place !== undefined);
}
