import { buf as crc32 } from 'crc-32';
import { addTo } from '../../../base/collections';
import { hexDigest, hexDigestInChunks } from '../../../base/hash';
import { joinBytes, toHex } from '../../bytes';
import { MEGABYTE } from '../../limits';
import { applyDelta, entryAt, ID_BYTES, type PackEntry } from './pack-reader';

interface Indexed {
	/** In hex. */
	id: string;
	start: number;
	checksum: number;
}

const PACK_HEADER_BYTES = 12;
/** Each object is needed twice. Past this much, it is inflated twice. */
const BYTES_KEPT = 64 * MEGABYTE;
const INDEX_HEADER = [0xff744f63, 2];

/**
 * Does what `git index-pack` does, and throws for a damaged pack. isomorphic-git's own indexing cannot be
 * cancelled and holds the thread for seconds; here `step` is awaited after each object.
 */
export async function indexPack(
	pack: Uint8Array,
	step: (fraction: number) => Promise<void>,
): Promise<Uint8Array> {
	const trailer = pack.subarray(-ID_BYTES);
	const checksum = await hexDigestInChunks('sha1', pack.subarray(0, -ID_BYTES), () => step(0));
	if (checksum !== toHex(trailer)) throw new Error('The pack is damaged');
	const count = new DataView(pack.buffer, pack.byteOffset).getUint32(PACK_HEADER_BYTES - 4);
	const whole: number[] = [];
	const deltasOn = new Map<number | string, number[]>();
	const kept = new Map<number, PackEntry>();
	for (let read = 0, inflated = 0, start = PACK_HEADER_BYTES; read < count; read++) {
		const entry = entryAt(pack, start);
		const { base, end, content } = entry;
		if ((inflated += content.length) < BYTES_KEPT) kept.set(start, entry);
		if (base === null) whole.push(start);
		else addTo(deltasOn, base, start);
		start = end;
		await step(read / count / 2);
	}

	const objects: Indexed[] = [];
	// Depth first, so that only one chain of versions is in memory.
	async function add(start: number, base?: { type: string | null; content: Uint8Array }): Promise<void> {
		const entry = kept.get(start) ?? entryAt(pack, start);
		kept.delete(start);
		const { type, content } = base ? { ...base, content: applyDelta(base.content, entry.content) } : entry;
		const id = hexDigest('sha1', `${type} ${content.length}\0`, content);
		objects.push({ id, start, checksum: crc32(pack.subarray(start, entry.end)) });
		await step((1 + objects.length / count) / 2);
		const deltas = [start, id].flatMap((name) => deltasOn.get(name) ?? []);
		deltasOn.delete(id);
		for (const delta of deltas) await add(delta, { type, content });
	}
	for (const start of whole) await add(start);
	if (objects.length !== count) throw new Error('The pack lacks the base of a delta');

	const index = tablesOf(objects, trailer);
	return joinBytes([index, Buffer.from(hexDigest('sha1', index), 'hex')]);
}

function tablesOf(objects: Indexed[], trailer: Uint8Array): Uint8Array {
	objects.sort((a, b) => (a.id < b.id ? -1 : 1));
	const ids = Buffer.from(objects.map(({ id }) => id).join(''), 'hex');
	let passed = 0;
	const countsUpToFirstByte = Array.from({ length: 256 }, (_, byte) => {
		while (ids[passed * ID_BYTES] === byte) passed++;
		return passed;
	});
	return joinBytes([
		words([...INDEX_HEADER, ...countsUpToFirstByte]),
		ids,
		words(objects.map(({ checksum }) => checksum)),
		words(objects.map(({ start }) => start)),
		trailer,
	]);
}

function words(numbers: number[]): Uint8Array {
	const view = new DataView(new ArrayBuffer(numbers.length * 4));
	numbers.forEach((number, at) => view.setUint32(at * 4, number));
	return new Uint8Array(view.buffer);
}
