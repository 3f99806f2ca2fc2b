import { MEGABYTE } from '../../limits';
import { Inflated } from './inflated';
import type { Member, OnUnpacked } from './member';

const BLOCK = 512;
const SPACE = 32;
const KINDS: Record<string, Member['kind']> = { '': 'file', 0: 'file', 7: 'file', 5: 'folder' };
/** Entries that only say more about others: pax's for the next and for all, and GNU's long name and link. */
const REMARKS = ['x', 'g', 'L', 'K'];

/** The entries of a gzipped tar file, in its old, POSIX or GNU form. */
export async function* tarMembers(bytes: Uint8Array, onUnpacked: OnUnpacked): AsyncIterable<Member> {
	const tar = new Inflated(bytes, 'gzip', onUnpacked);
	let longName: string | undefined;
	for (let block = await tar.read(BLOCK); block.some(Boolean); block = await tar.read(BLOCK)) {
		const { name, type, size } = headerOf(block);
		let unread = Math.ceil(size / BLOCK) * BLOCK;
		const read = () => {
			unread -= size;
			return tar.read(size);
		};
		if (!REMARKS.includes(type)) {
			const whole = longName ?? name;
			longName = undefined;
			yield { name: whole, kind: whole.endsWith('/') ? 'folder' : (KINDS[type] ?? 'other'), size, read };
		} else if (size > MEGABYTE) throw new Error('An extended header is too long');
		else if (type === 'L') longName = textOf(await read());
		else if (type === 'x') longName = paxPath(await read()) ?? longName;
		await tar.advance(unread);
	}
}

function headerOf(block: Uint8Array): { name: string; type: string; size: number } {
	const field = (start: number, length: number) => textOf(block.subarray(start, start + length));
	const sum = block.reduce((total, byte, at) => total + (at >= 148 && at < 156 ? SPACE : byte), 0);
	const size = parseInt(field(124, 12) || '0', 8);
	if (sum !== parseInt(field(148, 8), 8) || !(size >= 0)) throw new Error('A header is damaged');
	// GNU keeps times where POSIX keeps the start of a long name.
	const prefix = field(257, 6) === 'ustar' ? field(345, 155) : '';
	return { name: (prefix && `${prefix}/`) + field(0, 100), type: field(156, 1), size };
}

/** Each record is its own length in bytes, a space, `key=value` and a line end. */
function paxPath(records: Uint8Array): string | undefined {
	for (let at = 0; at < records.length;) {
		const space = records.indexOf(SPACE, at);
		const end = at + Number(textOf(records.subarray(at, space)));
		if (space < 0 || !(end > space)) return undefined;
		const record = textOf(records.subarray(space + 1, end - 1));
		if (record.startsWith('path=')) return record.slice('path='.length);
		at = end;
	}
	return undefined;
}

function textOf(bytes: Uint8Array): string {
	const end = bytes.indexOf(0);
	return new TextDecoder().decode(end < 0 ? bytes : bytes.subarray(0, end));
}
