import { unescapeScripts } from './escape';

const CAPTION = /^(.+):(\d+)(?:-\d+)?(?: \([a-z, ]+\))?$/;

export interface Quoted {
	/** From the source's root. */
	path: string;
	line: number;
	/** On the repository's host. */
	url?: string;
}

/** Reads the line under a quote, as it is shown. */
export function readCaption(shown: string): Quoted | undefined {
	const [, path, line] = CAPTION.exec(unescapeScripts(shown).trim()) ?? [];
	return path ? { path, line: Number(line) } : undefined;
}
