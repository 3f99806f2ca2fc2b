import { deflateSync, gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { inflateExactly } from '../../src/host/inflate';

test.each([0, 1, 100_000])('%i bytes are inflated, and what follows them is not read', (size) => {
	const plain = new Uint8Array(size).fill(7);
	const stream = deflateSync(plain);
	for (const next of [stream, gzipSync(plain), Buffer.alloc(20)]) {
		const { content, bytesRead } = inflateExactly(Buffer.concat([stream, next]), size);
		expect(Buffer.compare(content, plain)).toBe(0);
		expect(bytesRead).toBe(stream.length);
	}
});

test('a stream that is cut off, or not of its stated size, is refused', () => {
	const stream = deflateSync(new Uint8Array(1000));
	expect(() => inflateExactly(stream.subarray(0, -1), 1000)).toThrow();
	for (const size of [0, 999, 1001]) expect(() => inflateExactly(stream, size)).toThrow();
});
