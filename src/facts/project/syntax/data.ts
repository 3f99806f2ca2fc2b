import { isRecord } from '../../../base/json';

// Manifests hold whatever people typed, so a value of the wrong shape reads as absent.

/** The value under these keys, one inside the other. */
export function at(value: unknown, ...keys: string[]): unknown {
	let found = value;
	for (const key of keys) {
		if (!isRecord(found) || !Object.hasOwn(found, key)) return undefined;
		found = found[key];
	}
	return found;
}

/** Text that is not blank, trimmed. */
export function textAt(value: unknown, ...keys: string[]): string | undefined {
	const found = at(value, ...keys);
	return typeof found === 'string' ? found.trim() || undefined : undefined;
}

export function entriesAt(value: unknown, ...keys: string[]): [string, unknown][] {
	const found = at(value, ...keys);
	return isRecord(found) ? Object.entries(found) : [];
}

/** A lone value counts as a list of one, as most of these formats allow. */
export function listAt(value: unknown, ...keys: string[]): unknown[] {
	const found = at(value, ...keys);
	if (found === undefined || found === null) return [];
	return Array.isArray(found) ? found : [found];
}

/** Like `listAt`, but through every list on the way, as XML's repeated elements need. */
export function allAt(value: unknown, ...keys: string[]): unknown[] {
	return keys.reduce((found, key) => found.flatMap((item) => listAt(item, key)), listAt(value));
}

export function textsAt(value: unknown, ...keys: string[]): string[] {
	return allAt(value, ...keys).flatMap((item) => textAt(item) ?? []);
}
