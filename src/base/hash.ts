import { sha256 } from '@noble/hashes/sha2';
import { bytesToHex } from '@noble/hashes/utils';

type Content = string | Uint8Array;

let digest: ((content: Content) => string) | undefined;

/** Node's own is several times quicker, but workers and older Electrons cannot reach it. */
function hexOf(content: Content): string {
	if (!digest) {
		const runtime: Partial<typeof process> = typeof process === 'undefined' ? {} : process;
		const native = runtime.getBuiltinModule?.('node:crypto').hash;
		digest = native ? (given) => native('sha256', given) : (given) => bytesToHex(sha256(given));
	}
	return digest(content);
}

/** 48 bits of SHA-256: enough to tell two versions of one thing apart, and short enough to keep in a note. */
export function shortHash(text: string): string {
	return hexOf(text).slice(0, 12);
}

/** For content-addressed files, where any two may meet. */
export function longHash(content: Content): string {
	return hexOf(content).slice(0, 32);
}
