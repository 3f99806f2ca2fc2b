import { decodeBytes } from './encoding';
import { isNotebook, readNotebook } from './notebook';
import { maskSecrets } from './secrets';
import type { Snapshot } from './snapshot';

/** A file's text with `\n` line ends and no byte-order mark, or null for a binary file. */
export function decodeText(bytes: Uint8Array): string | null {
	const text = decodeBytes(bytes);
	return text?.includes('\r') ? text.replace(/\r\n?/g, '\n') : text;
}

/** The only form in which a file may be shown or sent: decoded, with secrets masked. */
export function sourceText(bytes: Uint8Array): string | null {
	const text = decodeText(bytes);
	return text === null ? null : maskSecrets(text);
}

export async function readText(snapshot: Snapshot, path: string): Promise<string | null> {
	const bytes = await snapshot.read(path);
	return isNotebook(path) ? (readNotebook(decodeText(bytes) ?? '')?.text ?? null) : sourceText(bytes);
}
