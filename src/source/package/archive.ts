import { Failure } from '../../host/failure';
import { MAX_ENTRIES, MAX_FILE_BYTES, MAX_UNPACKED_BYTES, MEGABYTE } from '../limits';
import type { Skipped } from '../snapshot';
import type { Member } from './formats/member';
import { tarMembers } from './formats/tar';
import { zipMembers } from './formats/zip';

/** An archive's contents, in memory. Nothing of it is written to disk, and no link in it is followed. */
export interface Archive {
	files: Map<string, Uint8Array>;
	skipped: Skipped[];
}

/** A wheel has its files at the top. The others have them in one folder. */
export type Format = 'tar.gz' | 'zip' | 'wheel';

const LONGEST_PATH = 1024;

export async function unpack(
	bytes: Uint8Array,
	format: Format,
	label: string,
	pace: () => Promise<void>,
): Promise<Archive> {
	const tooLarge = (fault: string) =>
		new Failure(`${label} ${fault}; give the package's repository instead.`);
	let [unpacked, entries] = [0, 0];
	function onUnpacked(count: number): Promise<void> {
		if ((unpacked += count) <= MAX_UNPACKED_BYTES) return pace();
		throw tooLarge(`unpacks to more than ${MAX_UNPACKED_BYTES / MEGABYTE} MB`);
	}

	const archive: Archive = { files: new Map(), skipped: [] };
	for await (const member of (format === 'tar.gz' ? tarMembers : zipMembers)(bytes, onUnpacked)) {
		if (++entries > MAX_ENTRIES)
			throw tooLarge(`has more than ${MAX_ENTRIES.toLocaleString('en-US')} files and folders`);
		if (member.kind === 'folder') continue;
		const { path, reason } = placeOf(member, format === 'wheel' ? 0 : 1);
		if (reason) archive.skipped.push({ path: path.slice(0, 200).replace(/[\\\p{Cc}]/gu, '?'), reason });
		else archive.files.set(path, await member.read());
	}
	return archive;
}

/** With a reason, it is left out. */
function placeOf({ name, kind, size }: Member, outerFolders: number): { path: string; reason?: string } {
	if (name.length > LONGEST_PATH) return { path: name, reason: 'unusable name' };
	// Archives made on Windows may have its separators.
	const names = name.split(/[/\\]/).filter((part) => part !== '' && part !== '.');
	const path = names.slice(outerFolders).join('/');
	if (/^(?:[/\\]|[a-z]:)/i.test(name) || names.includes('..') || path === '')
		return { path: name, reason: 'path out of the package' };
	if (kind !== 'file') return { path, reason: 'not a regular file' };
	return size > MAX_FILE_BYTES ? { path, reason: `larger than ${MAX_FILE_BYTES / MEGABYTE} MB` } : { path };
}
