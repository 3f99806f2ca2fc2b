import * as z from 'zod/mini';
import { ModelFailure } from '../model/failure';
import { DIAGRAM_TYPES, RELATIONS } from '../render/diagram';
import { CATEGORIES } from './prose';
import { InputFailure } from '../base/failure';
import { parseJson, isRecord } from '../base/json';

const text = z.string();
const list = <Shape extends z.core.$ZodLooseShape>(shape: Shape) => z.array(z.object(shape));
/** Services do not promise an enum's letter case, so the choices are only described, and checked later. */
const oneOf = (choices: readonly string[], note = '') =>
	z.string().check(z.describe(`One of: ${choices.join(', ')}.${note}`));

const diagram = z.object({
	part: text,
	type: oneOf(DIAGRAM_TYPES),
	nodes: list({ key: text, label: text, ref: text }),
	edges: list({ from: text, to: text, label: text, relation: oneOf(RELATIONS, ' Or empty.') }),
});

const page = z.object({
	id: text,
	title: text,
	parts: list({ id: text, text }),
	described: list({ id: text, text }),
	diagrams: z.array(diagram),
	summary: text,
	summaryChanged: z.boolean(),
	traits: list({ name: text, value: text }),
	concepts: list({ name: text, category: oneOf(CATEGORIES), aliases: z.array(text), use: text }),
	outsideNames: z.array(text),
});

/** One schema for every request, since a change of schema empties the service's cache. */
const reply = z.object({ need: z.array(text), pages: z.array(page) });

export type Reply = z.infer<typeof reply>;
export type PageReply = z.infer<typeof page>;
export type DiagramReply = z.infer<typeof diagram>;

export function replySchema(): Record<string, unknown> {
	const schema = { ...z.toJSONSchema(reply) };
	delete schema.$schema;
	return schema;
}

export function parseReply(json: string): Reply {
	try {
		return reply.parse(JSON.parse(json));
	} catch {
		throw new ModelFailure(
			'bad-reply',
			json.trim() ? 'The reply was not in the form asked for.' : 'The reply was empty.',
		);
	}
}

/** A reply as an agent types it, with what is empty left out. It fails with the place of the first fault. */
export function completedReply(given: unknown): Reply {
	const data = typeof given === 'string' ? parseJson(given) : given;
	if (!isRecord(data))
		throw new InputFailure(
			'The reply is no JSON object; give one like {"pages":[{"id":"…","summary":"…"}]}.',
		);
	const parsed = reply.safeParse(withDefaults(data, reply));
	if (parsed.success) return parsed.data;
	const [issue] = parsed.error.issues;
	const expected = issue && 'expected' in issue ? `be of type ${issue.expected}` : 'follow the schema';
	throw new InputFailure(
		`In the reply, ${issue?.path.join('.')} must ${expected}; mend it and submit again.`,
	);
}

function withDefaults(value: unknown, schema: z.core.$ZodType): unknown {
	if (schema instanceof z.ZodMiniArray)
		return Array.isArray(value) ? value.map((item) => withDefaults(item, schema.def.element)) : (value ?? []);
	if (schema instanceof z.ZodMiniObject && isRecord(value))
		return Object.fromEntries(
			Object.entries<z.core.$ZodType>(schema.shape).map(([key, own]) => [key, withDefaults(value[key], own)]),
		);
	return value ?? (schema instanceof z.ZodMiniBoolean ? true : '');
}
