import type { Place } from '../codebase/codebase';
import type { Target } from '../codebase/targets';
import { wikilink, codeSpan } from '../render/escape';

/** How a note of the user's cites code: a link to its note, and then its id and version as code. It reads without the plugin. */
export interface Citation {
	/** As written. */
	text: string;
	/** The link's target. */
	note: string;
	id: string;
	/** Absent where the user only wants to hear that it is gone. */
	version?: string;
}

const CITATION = /\[\[([^\]|#\n]+)[^\]\n]*\]\] \(`([^`\n]+?)(?:@([\da-f]{6}))?`\)/g;

export const versionOf = ({ file, symbol }: Place): string => (symbol ?? file).hash.slice(0, 6);

export function citationOf(
	target: Pick<Target, 'id' | 'name'>,
	note: string,
	place: Place | undefined,
): string {
	return `${wikilink(note, target.name)} (${codeSpan(target.id + (place ? `@${versionOf(place)}` : ''))})`;
}

export function citationsIn(text: string): Citation[] {
	return [...text.matchAll(CITATION)].map(([whole, note = '', id = '', version]) => ({
		text: whole,
		note: note.replace(/\\$/, ''),
		id,
		version,
	}));
}
