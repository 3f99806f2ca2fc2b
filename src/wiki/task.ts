import * as z from 'zod/mini';
import { sortBy } from '../base/collections';
import { pageId } from './ids';
import type { Notebook, StoredNote } from '../vault/notebook';
import { recordIn } from '../vault/records';

const KINDS = ['test', 'gap', 'question'] as const;
export const SEVERITIES = ['high', 'medium', 'low'] as const;

const TASK_PAGE = pageId('task-');

const wordsSchema = z.array(
	z.union([
		z.string(),
		z.object({ type: z.literal('code'), text: z.string() }),
		z.object({ type: z.literal('reference'), id: z.string(), label: z.string() }),
	]),
);

/** What a task's note keeps in its trailer: the finding as it stood when it was picked. Its form is fixed. */
const taskSchema = z.object({
	id: z.string(),
	kind: z.enum(KINDS),
	title: z.string(),
	severity: z.optional(z.enum(SEVERITIES)),
	/** The page that it was found in. */
	source: z.string(),
	text: wordsSchema,
	/** The ids of the code that it is about. */
	evidence: z.array(z.string()),
	/** For a test: the runner's words, and the paragraphs of the model's diagnosis. */
	said: z.optional(z.string()),
	advice: z.optional(z.array(wordsSchema)),
});

export type Task = z.infer<typeof taskSchema>;
export type Words = Task['text'];

export const taskPageId = ({ id }: Task): string => TASK_PAGE + id;

export function taskNotes({ notes }: Notebook): { task: Task; note: StoredNote }[] {
	return [...notes].flatMap(([id, note]) =>
		id.startsWith(TASK_PAGE) ? { task: recordIn(note, taskSchema), note } : [],
	);
}

/** Those that the wiki has and those just picked, each once. */
export function tasksOf(notebook: Notebook, picked: Task[] = []): Task[] {
	const all = [
		...picked.map((task) => taskSchema.parse(task)),
		...taskNotes(notebook).map(({ task }) => task),
	];
	return sortBy(
		new Map(all.map((task) => [task.id, task])).values(),
		({ kind, id }) => `${KINDS.indexOf(kind)} ${id}`,
	);
}
