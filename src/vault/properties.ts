import { isMap, parseDocument, stringify } from 'yaml';
import { shortHash } from '../base/hash';
import type { Value } from '../wiki/own-properties';
import { untargeted } from './section-hash';

export type Values = Record<string, Value>;

const STYLE = { lineWidth: 0, aliasDuplicateObjects: false };
const LINK = /^\[\[[\w ./|-]+\]\]$/;

const isWord = (text: string) => /^(?!(true|false|null)$)[a-z_][\w./-]{0,500}$/i.test(text);

export const isSameJson = (a: unknown, b: unknown): boolean => JSON.stringify(a) === JSON.stringify(b);

export const valueHash = (value: unknown): string =>
	shortHash(untargeted(JSON.stringify(value) ?? '')).slice(0, 6);

export function hashesOf(values: Values): Record<string, string> {
	return Object.fromEntries(Object.entries(values).map(([key, value]) => [key, valueHash(value)]));
}

export function frontmatterText(values: Values): string | null {
	const lines = Object.entries(values).map(
		([key, value]) => simpleProperty(key, value) ?? stringify({ [key]: value }, STYLE),
	);
	return lines.length > 0 ? lines.join('') : null;
}

/** Nearly all are words, paths and links. The library would write the same, at a tenth of a note's cost. */
function simpleProperty(key: string, value: Value): string | undefined {
	if (!isWord(key)) return undefined;
	if (Array.isArray(value))
		return value.length > 0 && value.every(isWord) ? `${key}:\n  - ${value.join('\n  - ')}\n` : undefined;
	if (typeof value !== 'string') return undefined;
	return isWord(value) ? `${key}: ${value}\n` : LINK.test(value) ? `${key}: "${value}"\n` : undefined;
}

/** Undefined where the YAML is broken, or is no set of properties. */
export function readProperties(frontmatter: string | null): Record<string, unknown> | undefined {
	const document = parseDocument(frontmatter ?? '');
	if (document.errors.length > 0 || (document.contents !== null && !isMap(document.contents)))
		return undefined;
	try {
		return { ...(document.toJS() as object | null) };
	} catch {
		return undefined;
	}
}

export function textsOf(value: unknown): string[] {
	return [value]
		.flat()
		.flatMap((item) => (typeof item === 'string' || typeof item === 'number' ? String(item) : []));
}

/**
 * Sets our properties, and keeps the user's with their comments and order. `known` has the hashes of what we
 * wrote before: one that now differs or is gone is the user's, unless it is `forced`.
 */
export function mergeProperties(
	frontmatter: string | null,
	wanted: Values,
	known: Record<string, string>,
	forced: readonly string[] = [],
): { frontmatter: string | null; hashes: Record<string, string> } {
	const current = readProperties(frontmatter);
	if (!current) return { frontmatter, hashes: known };
	const hashes: Record<string, string> = {};
	const next = new Map(Object.entries(current));
	for (const key of new Set([...Object.keys(wanted), ...Object.keys(known)])) {
		const [value, base] = [wanted[key], known[key]];
		const isAsWanted = key in current && valueHash(current[key]) === valueHash(value);
		const isOurs =
			forced.includes(key) ||
			isAsWanted ||
			(base ? key in current && valueHash(current[key]) === base : !(key in current));
		if (!isOurs && base && value !== undefined) hashes[key] = base;
		if (isOurs && value === undefined) next.delete(key);
		if (!isOurs || value === undefined) continue;
		hashes[key] = valueHash(value);
		next.set(key, value);
	}
	if (isSameJson([...next], Object.entries(current))) return { frontmatter, hashes };
	// Untouched properties are written afresh, so that their order never depends on the note's past.
	const isUntouched =
		frontmatter === stringify(current, STYLE) &&
		isSameJson([...next.keys()].sort(), Object.keys(wanted).sort());
	if (isUntouched) {
		const ordered = Object.fromEntries(Object.keys(wanted).map((key) => [key, next.get(key)]));
		return { frontmatter: stringify(ordered, STYLE), hashes };
	}

	const document = parseDocument(frontmatter ?? '');
	for (const key of Object.keys(current)) if (!next.has(key)) document.delete(key);
	for (const [key, value] of next)
		if (!isSameJson(value, current[key])) document.set(key, document.createNode(value));
	return { frontmatter: next.size > 0 ? document.toString(STYLE) : null, hashes };
}

/** What the user has added to the properties or changed in them, as text. */
export function ownProperties(frontmatter: string | null, known: Record<string, string>): string {
	const current = readProperties(frontmatter);
	if (!current || /^\s*#/m.test(frontmatter ?? '')) return frontmatter ?? '';
	const own = Object.entries(current).filter(
		([key, value]) => key !== 'status' && known[key] !== valueHash(value),
	);
	return own.length > 0 ? JSON.stringify(own) : '';
}
