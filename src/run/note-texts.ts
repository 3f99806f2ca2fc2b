import type { Page } from '../wiki/page';
import { allInlines, plainText } from '../render/walk';
import type { NoteText } from '../codebase/search/search';
import { parseNote, userText } from '../vault/note-text';
import type { NoteIndex, StoredNote } from '../vault/note-index';
import type { ProseStore } from '../vault/prose-store';
import { type Requests, feedbackFor } from '../wiki/requests';
import { longHash } from '../base/hash';

/** What each note says beyond the facts: its prose, and what the user wrote in it. Answers do not find each other. */
export function* noteTextsOf(
	pages: Page[],
	prose: ProseStore,
	noteIndex: NoteIndex,
	requests: Requests,
	userTextOf = userTextReader(),
): Iterable<NoteText> {
	for (const { id } of pages.filter(({ type }) => type !== 'answer')) {
		const note = noteIndex.notes.get(id);
		const written = plainText(allInlines(Object.values(prose.get(id)?.parts ?? {}).flat()));
		const feedback = Object.values(feedbackFor(id, requests)).flat().join('\n');
		yield { id, text: `${written}\n${feedback}\n${note ? userTextOf(note) : ''}` };
	}
}

/** It parses a note again only once its text has changed. */
export function userTextReader(): (note: StoredNote) => string {
	const known = new Map<string, { hash: string; own: string }>();
	return ({ path, text }) => {
		const hash = longHash(text);
		const last = known.get(path);
		const own = last?.hash === hash ? last.own : userText(parseNote(text, path));
		known.set(path, { hash, own });
		return own;
	};
}
