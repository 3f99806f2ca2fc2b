import type * as z from 'zod/mini';
import { sortBy } from '../base/collections';
import { Failure } from '../base/failure';
import { KINDS, type Task, TASK_PAGE, taskSchema } from '../wiki/task';
import { recordSchema, TEST_RESULTS, type TestRecord } from '../wiki/test-results';
import type { NoteIndex, StoredNote } from './note-index';
import { type ChangeNoteToWrite, CHANGES_PAGE, changeNoteSchema } from '../wiki/change-note';

/** What a note alone holds. Were a damaged one passed over, the note would be taken for a leftover. */
export function recordIn<Data>({ path, trailer }: StoredNote, schema: z.ZodMiniType<Data>): Data {
	const parsed = schema.safeParse(trailer.record);
	if (parsed.success) return parsed.data;
	throw new Failure(`The comment at the end of ${path} is damaged; restore the note, or delete it.`);
}

export function recordOf({ notes }: NoteIndex): TestRecord | undefined {
	const note = notes.get(TEST_RESULTS);
	return note && recordIn(note, recordSchema);
}

export function taskNotes({ notes }: NoteIndex): { task: Task; note: StoredNote }[] {
	return [...notes].flatMap(([id, note]) =>
		id.startsWith(TASK_PAGE) ? { task: recordIn(note, taskSchema), note } : [],
	);
}

/** Those that the wiki has and those just picked, each once. */
export function tasksOf(noteIndex: NoteIndex, picked: Task[] = []): Task[] {
	const all = [
		...picked.map((task) => taskSchema.parse(task)),
		...taskNotes(noteIndex).map(({ task }) => task),
	];
	return sortBy(
		new Map(all.map((task) => [task.id, task])).values(),
		({ kind, id }) => `${KINDS.indexOf(kind)} ${id}`,
	);
}

/** Those that the wiki has, and one that is about to be written. */
export function changeNotesOf({ notes }: NoteIndex, added?: ChangeNoteToWrite): ChangeNoteToWrite[] {
	const stored = [...notes].flatMap(([id, note]) =>
		id.startsWith(CHANGES_PAGE) ? recordIn(note, changeNoteSchema) : [],
	);
	return sortBy(
		[...stored.filter(({ id }) => id !== added?.id), ...(added ? [added] : [])],
		({ title }) => title,
	);
}
