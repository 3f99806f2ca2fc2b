import * as z from 'zod/mini';
import { pageId } from './ids';
import { wordsSchema } from './task';

export const CHANGES_PAGE = pageId('changes-');

/** What a note on some changes keeps in its trailer, since the versions that it compares may be gone. Its form is fixed. */
export const changeNoteSchema = z.object({
	id: z.string(),
	title: z.string(),
	summary: z.string(),
	sections: z.array(z.object({ id: z.string(), heading: z.string(), items: z.array(wordsSchema) })),
});

export type ChangeNote = z.infer<typeof changeNoteSchema>;

/** With what a model reads to explain it, which is at hand only while the two versions are. */
export interface ChangeNoteToWrite extends ChangeNote {
	diffs?: { path: string; lines: string[] }[];
}
