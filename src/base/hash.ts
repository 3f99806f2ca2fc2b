import { createHash } from 'node:crypto';

// Node's hashes are up to five times as fast as JavaScript ones, and Web Crypto's are async only. A worker has no
// Node, so the parser's code must not import this file.

export type HashAlgorithm = 'sha1' | 'sha256' | 'sha384' | 'sha512';

type Content = string | Uint8Array;

const CHUNK_BYTES = 256 * 1024;

/** 48 bits of SHA-256: enough to tell two versions of one thing apart, and short enough to keep in a note. */
export function shortHash(text: string): string {
	return hexDigest('sha256', text).slice(0, 12);
}

/** For content-addressed files, where any two may meet. */
export function longHash(content: Content): string {
	return hexDigest('sha256', content).slice(0, 32);
}

export function hexDigest(algorithm: HashAlgorithm, ...parts: Content[]): string {
	const hash = createHash(algorithm);
	for (const part of parts) hash.update(part);
	return hash.digest('hex');
}

/** For a download, which is too large to hash without yielding: `pace` is awaited after each chunk. */
export async function hexDigestInChunks(
	algorithm: HashAlgorithm,
	bytes: Uint8Array,
	pace: () => Promise<void>,
): Promise<string> {
	const hash = createHash(algorithm);
	for (let at = 0; at < bytes.length; at += CHUNK_BYTES) {
		hash.update(bytes.subarray(at, at + CHUNK_BYTES));
		await pace();
	}
	return hash.digest('hex');
}
