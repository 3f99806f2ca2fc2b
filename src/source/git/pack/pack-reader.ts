import { inflateExactly } from '../../../host/inflate';
import { toHex } from '../../bytes';
import { MAX_PACK_BYTES } from '../../limits';

// The format is described in git's `gitformat-pack` manual.

export interface PackEntry {
	end: number;
	/** Null for a delta, which has the type of its base. */
	type: string | null;
	/** A delta's base: where it starts in the pack, or its id. */
	base: number | string | null;
	content: Uint8Array;
}

export const ID_BYTES = 20;
const TYPES = [null, 'commit', 'tree', 'blob', 'tag'];
const [OFFSET_DELTA, ID_DELTA] = [6, 7];
const MORE = 0x80;

class Cursor {
	constructor(
		private readonly bytes: Uint8Array,
		public position = 0,
	) {}

	byte(): number {
		const byte = this.bytes[this.position++];
		if (byte === undefined) throw new Error('The pack ends early');
		return byte;
	}

	take(length: number): Uint8Array {
		return this.bytes.subarray(this.position, (this.position += length));
	}

	/** Seven bits to a byte, the low ones first. */
	size(): number {
		let size = 0;
		for (let scale = 1, byte = MORE; byte & MORE; scale *= 128)
			size += ((byte = this.byte()) & ~MORE) * scale;
		return size;
	}

	/** The high bits first, and each further byte adds one. */
	distance(): number {
		let distance = -1;
		for (let byte = MORE; byte & MORE;) distance = (distance + 1) * 128 + ((byte = this.byte()) & ~MORE);
		return distance;
	}

	/** A number of which only the bytes named by the bits of `present` are stored. */
	sparse(present: number): number {
		let number = 0;
		for (let scale = 1; present > 0; present >>= 1, scale *= 256)
			if (present & 1) number += this.byte() * scale;
		return number;
	}
}

export function entryAt(pack: Uint8Array, start: number): PackEntry {
	const cursor = new Cursor(pack, start);
	const first = cursor.byte();
	const kind = (first >> 4) & 7;
	const size = (first & 15) + (first & MORE ? cursor.size() * 16 : 0);
	let base: PackEntry['base'] = null;
	if (kind === OFFSET_DELTA) base = start - cursor.distance();
	if (kind === ID_DELTA) base = toHex(cursor.take(ID_BYTES));

	// Nothing but the inflater knows where an object ends.
	const { content, bytesRead } = inflateExactly(pack.subarray(cursor.position), checkedSize(size));
	return { end: cursor.position + bytesRead, type: TYPES[kind] ?? null, base, content };
}

export function applyDelta(base: Uint8Array, delta: Uint8Array): Uint8Array {
	const cursor = new Cursor(delta);
	if (cursor.size() !== base.length) throw new Error('A delta does not fit its base');
	const result = new Uint8Array(checkedSize(cursor.size()));
	for (let filled = 0; filled < result.length;) {
		const instruction = cursor.byte();
		let piece: Uint8Array;
		if (instruction & MORE) {
			const from = cursor.sparse(instruction & 15);
			piece = base.subarray(from, from + (cursor.sparse((instruction >> 4) & 7) || 0x10000));
		} else piece = cursor.take(instruction);
		result.set(piece, filled);
		filled += piece.length;
	}
	return result;
}

function checkedSize(size: number): number {
	if (!(size <= MAX_PACK_BYTES)) throw new Error('An object of the pack is too large');
	return size;
}
