import { inflateSync, type Zlib } from 'node:zlib';

const MIN_CHUNK_BYTES = 64;

/** Inflates the zlib stream at the start of `bytes`, and says where it ends. Throws unless it holds `size` bytes. */
export function inflateExactly(bytes: Uint8Array, size: number): { content: Uint8Array; bytesRead: number } {
	const options = { info: true, chunkSize: size + MIN_CHUNK_BYTES, maxOutputLength: size + 1 };
	// Node's typings leave out what `info` returns.
	const { buffer, engine } = inflateSync(bytes, options) as unknown as { buffer: Uint8Array; engine: Zlib };
	if (buffer.length !== size) throw new Error('The compressed data is not of its stated size');
	// Views into a Buffer are slower to make.
	return { content: new Uint8Array(buffer.buffer, buffer.byteOffset, size), bytesRead: engine.bytesWritten };
}
