import { isRecord, parseJson } from '../base/json';
import { withoutThinking } from './thinking';

// Valid JSON is found here, and never repaired: a library such as jsonrepair would close a reply that was cut off,
// which would then pass as whole.

/** The part of JSON Schema that replies use. */
export interface Schema {
	type?: string;
	description?: string;
	properties?: Record<string, Schema>;
	items?: Schema;
}

export const EMPTY_SCHEMA = { type: 'object', properties: {}, required: [], additionalProperties: false };

const MAX_CANDIDATES = 20;

/** What follows the prefix for a service that may not show the model a schema. */
export const shapeOf = (schema: Schema): string =>
	`\n\nReply with one JSON object and nothing else, in this shape:\n${sketchOf(schema)}`;

/** A schema in a third of the tokens, for a model that is only told of it. */
function sketchOf({ type, description, properties, items }: Schema): string {
	if (items) return `[${sketchOf(items)}]`;
	if (!properties) return description ? `${type} (${description})` : (type ?? 'any');
	const fields = Object.entries(properties).map(([name, field]) => `"${name}": ${sketchOf(field)}`);
	return `{${fields.join(', ')}}`;
}

/**
 * A reply as plain JSON in the schema's shape, whatever a model without structured outputs put around it
 * or left out of it. Text in which there is no such object comes back as it is.
 */
export function normalizeReply(text: string, schema: Schema): string {
	const whole = parseJson(text);
	// A thought may hold a draft.
	const found = isReply(whole, schema) ? whole : findEmbedded(withoutThinking(text), schema);
	const reply = found ?? findEmbedded(text, schema);
	return reply ? JSON.stringify(coerce(reply, schema)) : text;
}

function findEmbedded(text: string, schema: Schema): unknown {
	const starts = [...text.matchAll(/\{\s*"/g)].slice(0, MAX_CANDIDATES).map(({ index }) => index);
	const ends = [...text.matchAll(/\}/g)].slice(-MAX_CANDIDATES).map(({ index }) => index + 1);
	for (const start of starts) {
		for (const end of ends) {
			const value = parseJson(text.slice(start, end));
			if (isReply(value, schema)) return value;
		}
	}
	return undefined;
}

function coerce(given: unknown, { type, properties, items }: Schema): unknown {
	const value = typeof given === 'string' && (items ?? properties) ? (parseJson(given) ?? given) : given;
	if (items) {
		const list: unknown[] = Array.isArray(value) ? value : value ? [value] : [];
		return list.map((item) => coerce(item, items));
	}
	if (properties && isRecord(value)) {
		return Object.fromEntries(
			Object.entries(properties).map(([name, field]) => [name, coerce(value[name], field)]),
		);
	}
	// Only a plain no counts as no.
	if (type === 'boolean') return value !== false && value !== 'false';
	return type === 'string' && typeof value === 'number' ? String(value) : (value ?? '');
}

function isReply(value: unknown, { properties = {} }: Schema): boolean {
	return isRecord(value) && Object.keys(properties).some((name) => name in value);
}
