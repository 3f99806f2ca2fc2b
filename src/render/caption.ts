import { unescapeScripts } from './escape';

const CAPTION = /^(.+):(\d+)(?:-\d+)?(?: \([a-z\d, ]+\))?$/;

const SOURCE_LINE = / › .* · Source: (.+?)(?::(\d+))?(?: \([a-z ]+\))?$/;

/** Stands between a note's breadcrumbs and the place of its code. */
export const SOURCE_MARK = ' · Source: ';

export interface Quoted {
	/** From the source's root. */
	path: string;
	/** Absent for a whole file or a folder. */
	line?: number;
	/** On the repository's host. */
	url?: string;
}

/** Reads the line under a quote, as it is shown. */
export function readCaption(shown: string): Quoted | undefined {
	const [, path, line] = CAPTION.exec(unescapeScripts(shown).trim()) ?? [];
	return path ? { path, line: Number(line) } : undefined;
}

/** Reads the end of a note's breadcrumbs, as they are shown. */
export function readSourceLine(shown: string): Quoted | undefined {
	const [, path, line] = SOURCE_LINE.exec(unescapeScripts(shown).replace(/\s+/g, ' ').trim()) ?? [];
	return path ? { path, line: line ? Number(line) : undefined } : undefined;
}
