import { maskSecrets } from './secrets';
import type { Snapshot } from './snapshot';

/** A file's text with `\n` line ends, or null for a binary file. */
export function decodeText(bytes: Uint8Array): string | null {
	const encoding =
		bytes[0] === 0xff && bytes[1] === 0xfe
			? 'utf-16le'
			: bytes[0] === 0xfe && bytes[1] === 0xff
				? 'utf-16be'
				: 'utf-8';
	const text = new TextDecoder(encoding).decode(bytes);
	return text.includes('\0') ? null : text.replace(/\r\n?/g, '\n');
}

/** The only form in which a file may be shown or sent: decoded, with secrets masked. */
export function sourceText(bytes: Uint8Array): string | null {
	const text = decodeText(bytes);
	return text === null ? null : maskSecrets(text);
}

export async function readText(snapshot: Snapshot, path: string): Promise<string | null> {
	return sourceText(await snapshot.read(path));
}
