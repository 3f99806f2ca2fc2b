import { Inflated } from './inflated';
import type { Member, OnUnpacked } from './member';

const END = 0x06054b50;
const LISTED = 0x02014b50;
const [STORED, DEFLATED] = [0, 8];
const [UNIX_TYPE, UNIX_LINK] = [0o170000, 0o120000];

/** The entries that a zip file's directory lists. No more is unpacked of one than the size that it declares. */
export function* zipMembers(bytes: Uint8Array, onUnpacked: OnUnpacked): Iterable<Member> {
	const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
	const short = (at: number) => view.getUint16(at, true);
	const long = (at: number) => view.getUint32(at, true);
	// A comment may follow the end record. Reading past either edge throws.
	let end = bytes.length - 22;
	while (long(end) !== END) end--;
	for (
		let at = long(end + 16);
		long(at) === LISTED;
		at += 46 + short(at + 28) + short(at + 30) + short(at + 32)
	) {
		const [method, packedSize, size, local] = [short(at + 10), long(at + 20), long(at + 24), long(at + 42)];
		const name = new TextDecoder().decode(bytes.subarray(at + 46, at + 46 + short(at + 28)));
		const isLink = (short(at + 40) & UNIX_TYPE) === UNIX_LINK;
		yield {
			name,
			kind: name.endsWith('/') ? 'folder' : isLink ? 'other' : 'file',
			size,
			async read() {
				const start = local + 30 + short(local + 26) + short(local + 28);
				const packed = bytes.subarray(start, start + packedSize);
				if (method === DEFLATED) return new Inflated(packed, 'raw', onUnpacked).read(size);
				if (method !== STORED || packed.length !== size) throw new Error(`${name} cannot be unpacked`);
				await onUnpacked(size);
				return packed;
			},
		};
	}
}
