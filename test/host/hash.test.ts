import { sha256 } from '@noble/hashes/sha2';
import { bytesToHex } from '@noble/hashes/utils';
import { expect, test } from 'vitest';
import { longHash, shortHash } from '../../src/base/hash';

test.each(['', 'café 😀', 'half \ud83d'])(
	"Node's hash of %j is the one that a host without Node makes",
	(text) => {
		const portable = bytesToHex(sha256(text));
		expect([shortHash(text), longHash(new TextEncoder().encode(text))]).toEqual([
			portable.slice(0, 12),
			portable.slice(0, 32),
		]);
	},
);
