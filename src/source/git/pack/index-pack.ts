import { sha1 } from '@noble/hashes/legacy';
import { bytesToHex, concatBytes, utf8ToBytes } from '@noble/hashes/utils';
import { buf as crc32 } from 'crc-32';
import { MEGABYTE } from '../../limits';
import { applyDelta, entryAt, ID_BYTES, type PackEntry } from './pack-reader';

interface Indexed {
	id: Uint8Array;
	/** The id's first bytes, since numbers sort much faster. */
	rank: number;
	start: number;
	checksum: number;
}

const PACK_HEADER_BYTES = 12;
/** Each object is needed twice. Past this much, it is inflated twice. */
const BYTES_KEPT = 64 * MEGABYTE;
const INDEX_HEADER = [0xff744f63, 2];
/** Below this, the round trip to the system's SHA-1 takes longer than hashing. */
const WORTH_A_ROUND_TRIP = 8000;

/**
 * Does what `git index-pack` does, and throws for a damaged pack. isomorphic-git's own indexing cannot be
 * cancelled and holds the thread for seconds; here `step` is awaited after each object.
 */
export async function indexPack(
	pack: Uint8Array,
	step: (fraction: number) => Promise<void>,
): Promise<Uint8Array> {
	const trailer = pack.subarray(-ID_BYTES);
	if (bytesToHex(await idOf(pack.subarray(0, -ID_BYTES))) !== bytesToHex(trailer))
		throw new Error('The pack is damaged');
	const count = new DataView(pack.buffer, pack.byteOffset).getUint32(PACK_HEADER_BYTES - 4);
	const whole: number[] = [];
	const deltasOn = new Map<number | string, number[]>();
	const kept = new Map<number, PackEntry>();
	for (let read = 0, inflated = 0, start = PACK_HEADER_BYTES; read < count; read++) {
		const entry = entryAt(pack, start);
		const { base, end, content } = entry;
		if ((inflated += content.length) < BYTES_KEPT) kept.set(start, entry);
		if (base === null) whole.push(start);
		else if (!deltasOn.get(base)?.push(start)) deltasOn.set(base, [start]);
		start = end;
		await step(read / count / 2);
	}

	const objects: Indexed[] = [];
	// Depth first, so that only one chain of versions is in memory.
	async function add(start: number, base?: { type: string | null; content: Uint8Array }): Promise<void> {
		const entry = kept.get(start) ?? entryAt(pack, start);
		kept.delete(start);
		const { type, content } = base ? { ...base, content: applyDelta(base.content, entry.content) } : entry;
		const id = await idOf(concatBytes(utf8ToBytes(`${type} ${content.length}\0`), content));
		const hex = bytesToHex(id);
		objects.push({
			id,
			rank: parseInt(hex.slice(0, 13), 16),
			start,
			checksum: crc32(pack.subarray(start, entry.end)),
		});
		await step((1 + objects.length / count) / 2);
		const deltas = [start, hex].flatMap((name) => deltasOn.get(name) ?? []);
		deltasOn.delete(hex);
		for (const delta of deltas) await add(delta, { type, content });
	}
	for (const start of whole) await add(start);
	if (objects.length !== count) throw new Error('The pack lacks the base of a delta');

	const index = tablesOf(objects, trailer);
	return concatBytes(index, await idOf(index));
}

function tablesOf(objects: Indexed[], trailer: Uint8Array): Uint8Array {
	objects.sort((a, b) => a.rank - b.rank || (bytesToHex(a.id) < bytesToHex(b.id) ? -1 : 1));
	const ids = new Uint8Array(objects.length * ID_BYTES);
	objects.forEach(({ id }, at) => ids.set(id, at * ID_BYTES));
	let passed = 0;
	const countsUpToFirstByte = Array.from({ length: 256 }, (_, byte) => {
		while (ids[passed * ID_BYTES] === byte) passed++;
		return passed;
	});
	return concatBytes(
		words([...INDEX_HEADER, ...countsUpToFirstByte]),
		ids,
		words(objects.map(({ checksum }) => checksum)),
		words(objects.map(({ start }) => start)),
		trailer,
	);
}

function words(numbers: number[]): Uint8Array {
	const view = new DataView(new ArrayBuffer(numbers.length * 4));
	numbers.forEach((number, at) => view.setUint32(at * 4, number));
	return new Uint8Array(view.buffer);
}

async function idOf(bytes: Uint8Array): Promise<Uint8Array> {
	if (bytes.length < WORTH_A_ROUND_TRIP) return sha1(bytes);
	return new Uint8Array(await crypto.subtle.digest('SHA-1', bytes as Uint8Array<ArrayBuffer>));
}
