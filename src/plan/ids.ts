/**
 * Ids name things in requests, replies and trailers: `src/a.ts`, `src/a.ts#Cart.add`, `module:src`,
 * `package:flask`, `concept:caching`, `page:architecture`. They are stored, so their form is fixed.
 */

/** What would end a `[[reference]]` or be taken for an id's own punctuation. */
const RESERVED = /[%[\]|#:`\n\r]/g;

function encode(text: string): string {
	return text.replace(RESERVED, (character) => `%${character.charCodeAt(0).toString(16).padStart(2, '0')}`);
}

function decode(text: string): string {
	return text.replace(/%([0-9a-f]{2})/gi, (_, hex: string) => String.fromCharCode(parseInt(hex, 16)));
}

export const fileId = (path: string): string => encode(path);
export const symbolId = (path: string, name: string): string => `${encode(path)}#${encode(name)}`;
export const moduleId = (key: string): string => `module:${encode(key)}`;
export const packageId = (name: string): string => `package:${encode(name)}`;
export const conceptId = (slug: string): string => `concept:${encode(slug)}`;
export const pageId = (name: string): string => `page:${name}`;

export const OVERVIEW = pageId('overview');
export const SETTINGS = pageId('settings');

export type ParsedId =
	| { type: 'code'; path: string; symbol?: string }
	| { type: 'module' | 'package' | 'concept' | 'page'; name: string };

export function parseId(id: string): ParsedId {
	for (const type of ['module', 'package', 'concept', 'page'] as const) {
		if (id.startsWith(`${type}:`)) return { type, name: decode(id.slice(type.length + 1)) };
	}
	const hash = id.indexOf('#');
	if (hash < 0) return { type: 'code', path: decode(id) };
	return { type: 'code', path: decode(id.slice(0, hash)), symbol: decode(id.slice(hash + 1)) };
}
