/**
 * Ids name things in requests, replies and trailers: `src/a.ts`, `src/a.ts#Cart.add`, `module:src`,
 * `package:flask`, `concept:caching`, `page:architecture`, `topic:library/flask`, `answer:<hash>`.
 * They are stored, so their form is fixed.
 */

/** What would end a `[[reference]]`, be trimmed from one, or be taken for an id's own punctuation. */
const RESERVED = /[%[\]|#:`\n\r\0]|^\s|[\s\\]$/g;

function encode(text: string): string {
	if (text.search(RESERVED) < 0) return text;
	return text.replace(
		RESERVED,
		(character) =>
			`%${character > '\xff' ? 'u' : ''}${character.charCodeAt(0).toString(16).padStart(2, '0')}`,
	);
}

function decode(text: string): string {
	if (!text.includes('%')) return text;
	return text.replace(/%(?:u[0-9a-f]{2})?[0-9a-f]{2}/gi, (code) =>
		String.fromCharCode(parseInt(code.replace(/^%u?/i, ''), 16)),
	);
}

export const fileId = (path: string): string => encode(path);
export const symbolId = (path: string, name: string): string => `${encode(path)}#${encode(name)}`;
export const placeId = ({ file, symbol }: { file: { path: string }; symbol?: { name: string } }): string =>
	symbol ? symbolId(file.path, symbol.name) : fileId(file.path);
export const moduleId = (key: string): string => `module:${encode(key)}`;
export const packageId = (name: string): string => `package:${encode(name)}`;
export const conceptId = (slug: string): string => `concept:${encode(slug)}`;
export const topicId = (sort: string, name: string): string => `topic:${sort}/${encode(name)}`;
export const answerId = (key: string): string => `answer:${key}`;
export const pageId = (name: string): string => `page:${name}`;

export const OVERVIEW = pageId('overview');
export const SETTINGS = pageId('settings');
export const MAP = pageId('map.canvas');
export const NOTES_BASE = pageId('notes.base');

const PREFIXES = ['module', 'package', 'concept', 'page', 'topic', 'answer'] as const;

export type ParsedId =
	{ type: 'code'; path: string; symbol?: string } | { type: (typeof PREFIXES)[number]; name: string };

export function parseId(id: string): ParsedId {
	for (const type of PREFIXES) {
		if (id.startsWith(`${type}:`)) return { type, name: decode(id.slice(type.length + 1)) };
	}
	const hash = id.indexOf('#');
	if (hash < 0) return { type: 'code', path: decode(id) };
	return { type: 'code', path: decode(id.slice(0, hash)), symbol: decode(id.slice(hash + 1)) };
}
