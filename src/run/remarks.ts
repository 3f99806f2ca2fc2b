import type { Page } from '../wiki/page';
import { allInlines, plainText } from '../render/walk';
import type { Remark } from '../codebase/search/search';
import { parseNote, userText } from '../vault/note-text';
import type { Notebook } from '../vault/notebook';
import type { ProseStore } from '../vault/prose-store';

/** What each note says beyond the facts: its prose, and what the user wrote in it. Answers do not find each other. */
export function* remarksOf(pages: Page[], prose: ProseStore, notebook: Notebook): Iterable<Remark> {
	for (const { id } of pages.filter(({ type }) => type !== 'answer')) {
		const note = notebook.notes.get(id);
		const written = plainText(allInlines(Object.values(prose.get(id)?.parts ?? {}).flat()));
		yield { id, text: `${written}\n${note ? userText(parseNote(note.text, note.path)) : ''}` };
	}
}
