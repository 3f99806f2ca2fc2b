import { sha256 } from '@noble/hashes/sha2';
import { bytesToHex } from '@noble/hashes/utils';

/** 48 bits of SHA-256: enough to tell two versions of one thing apart, and short enough to keep in a note. */
export function shortHash(text: string): string {
	return bytesToHex(sha256(text).subarray(0, 6));
}

/** For content-addressed files, where any two may meet. */
export function longHash(content: string | Uint8Array): string {
	return bytesToHex(sha256(content).subarray(0, 16));
}
