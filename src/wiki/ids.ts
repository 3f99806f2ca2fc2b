import { unique } from '../base/collections';
import { decode, encode, parseCodeId } from '../codebase/ids';

// Ids name things in requests, replies and trailers: those of code (`codebase/ids.ts`), and `concept:caching`,
// `page:architecture`, `topic:library/flask`, `answer:<hash>`. They are stored, so their form is fixed.

export const conceptId = (slug: string): string => `concept:${encode(slug)}`;
export const topicId = (sort: string, name: string): string => `topic:${sort}/${encode(name)}`;
export const answerId = (key: string): string => `answer:${key}`;
export const pageId = (name: string): string => `page:${name}`;

export const OVERVIEW = pageId('overview');
export const SETTINGS = pageId('settings');
export const RESOURCES = pageId('resources');
export const MAP = pageId('map.canvas');
export const NOTES_BASE = pageId('notes.base');

const PREFIXES = ['module', 'package', 'concept', 'page', 'topic', 'answer'] as const;

export type ParsedId =
	{ type: 'code'; path: string; symbol?: string } | { type: (typeof PREFIXES)[number]; name: string };

export function parseId(id: string): ParsedId {
	for (const type of PREFIXES) {
		if (id.startsWith(`${type}:`)) return { type, name: decode(id.slice(type.length + 1)) };
	}
	return { type: 'code', ...parseCodeId(id) };
}

/** The files that these ids name, or whose symbols they name. */
export function pathsIn(ids: string[]): string[] {
	return unique(ids.map(parseId).flatMap((named) => (named.type === 'code' ? named.path : [])));
}
