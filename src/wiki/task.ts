import * as z from 'zod/mini';
import { pageId } from './ids';
import { SEVERITIES, TASK_KINDS, type TaskKind } from './task-kinds';

export const KINDS = Object.keys(TASK_KINDS) as TaskKind[];

export const TASK_PAGE = pageId('task-');

export const wordsSchema = z.array(
	z.union([
		z.string(),
		z.object({ type: z.literal('code'), text: z.string() }),
		z.object({ type: z.literal('reference'), id: z.string(), label: z.string() }),
	]),
);

/** What a task's note keeps in its trailer: the finding as it stood when it was picked. Its form is fixed. */
export const taskSchema = z.object({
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
