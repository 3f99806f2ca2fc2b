import { sha256 } from '@noble/hashes/sha2';
import { bytesToHex } from '@noble/hashes/utils';
import { expect, test, vi } from 'vitest';
import { hexDigestInChunks, longHash, shortHash } from '../../src/base/hash';

test.each(['', 'café 😀', 'half \ud83d'])('the hash of %j is the start of its SHA-256', (text) => {
	const expected = bytesToHex(sha256(text));
	expect([shortHash(text), longHash(new TextEncoder().encode(text))]).toEqual([
		expected.slice(0, 12),
		expected.slice(0, 32),
	]);
});

test('a large input is hashed whole, with pauses', async () => {
	const bytes = Uint8Array.from({ length: 600_000 }, (_, at) => at % 251);
	const pace = vi.fn(async () => {});
	expect(await hexDigestInChunks('sha256', bytes, pace)).toBe(bytesToHex(sha256(bytes)));
	expect(pace).toHaveBeenCalledTimes(3);
});
