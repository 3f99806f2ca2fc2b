// The ids of code: `src/a.ts`, `src/a.ts#Cart.add`, `module:src`, `package:flask`. They are stored, so their form is fixed.

/** What would end a `[[reference]]`, be trimmed from one, or be taken for an id's own punctuation. */
const RESERVED = /[%[\]|#:`\n\r\0]|^\s|[\s\\]$/g;

export function encode(text: string): string {
	if (text.search(RESERVED) < 0) return text;
	return text.replace(
		RESERVED,
		(character) =>
			`%${character > '\xff' ? 'u' : ''}${character.charCodeAt(0).toString(16).padStart(2, '0')}`,
	);
}

export function decode(text: string): string {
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

export function parseCodeId(id: string): { path: string; symbol?: string } {
	const hash = id.indexOf('#');
	return hash < 0
		? { path: decode(id) }
		: { path: decode(id.slice(0, hash)), symbol: decode(id.slice(hash + 1)) };
}
