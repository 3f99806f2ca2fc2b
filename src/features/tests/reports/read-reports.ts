import ansiRegex from 'ansi-regex';
import { readGoJson } from './go-json';
import { readJunit } from './junit';
import { readLibtest } from './libtest';
import type { Reported, ReportReader } from './reported';
import { readJestOrMocha } from './jest-mocha';
import { readTap } from './tap';
import { readTrx } from './trx';

/** A report in one of these may quote a test's output, which the others would take for results. */
const DOCUMENTS: ReportReader[] = [readJunit, readTrx, readJestOrMocha];
const STREAMS: ReportReader[] = [readTap, readGoJson, readLibtest];

/** With plain line ends and no colours. */
export const normalizeOutput = (text: string): string =>
	text.replace(ansiRegex(), '').replace(/\r\n?/g, '\n');

/** The results in a report file or in what a command printed, whatever their format. */
export function readReport(raw: string): Reported[] {
	const text = normalizeOutput(raw);
	const documents = DOCUMENTS.flatMap((read) => read(text));
	if (documents.length > 0 && /^\s*[<{]/.test(text)) return documents;
	return mergeResults(
		documents,
		STREAMS.flatMap((read) => read(text)),
	);
}

/** One command may run several runners, and one runner may both print its results and write them. */
export function mergeResults(written: Reported[], printed: Reported[]): Reported[] {
	const keyOf = ({ names, status }: Reported) =>
		`${status === 'error' ? 'failed' : status} ${names.at(-1) ?? ''}`;
	const known = new Set(written.map(keyOf));
	return [...written, ...printed.filter((result) => !known.has(keyOf(result)))];
}
