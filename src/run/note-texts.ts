import type { Page } from '../wiki/page';
import { allInlines, plainText } from '../render/walk';
import type { NoteText } from '../codebase/search/search';
import { parseNote, userText } from '../vault/note-text';
import type { NoteIndex } from '../vault/note-index';
import type { ProseStore } from '../vault/prose-store';
import { type Requests, feedbackFor } from '../wiki/requests';

/** What each note says beyond the facts: its prose, and what the user wrote in it. Answers do not find each other. */
export function* noteTextsOf(
	pages: Page[],
	prose: ProseStore,
	noteIndex: NoteIndex,
	requests: Requests,
): Iterable<NoteText> {
	for (const { id } of pages.filter(({ type }) => type !== 'answer')) {
		const note = noteIndex.notes.get(id);
		const written = plainText(allInlines(Object.values(prose.get(id)?.parts ?? {}).flat()));
		const feedback = Object.values(feedbackFor(id, requests)).flat().join('\n');
		yield { id, text: `${written}\n${feedback}\n${note ? userText(parseNote(note.text, note.path)) : ''}` };
	}
}
