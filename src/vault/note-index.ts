import pLimit from 'p-limit';
import { nameOf } from '../base/vault-path';
import type { VaultFiles } from '../host/ports';
import type { Renames } from '../plan/renames';
import { SETTINGS } from '../wiki/ids';
import { type Ownership, ownershipOf } from './copies';
import { isBlank, isLocked } from './merge';
import { findTrailer, type Trailer } from './trailer';
import { WikiBusy } from './wiki-busy';

const READS_AT_ONCE = 16;

export interface StoredNote {
	path: string;
	text: string;
	trailer: Trailer;
	isLocked: boolean;
	/** The id in `text`, where `trailer` has followed a renamed source. */
	formerId?: string;
}

/** Every file in a folder and below it, but for those in dot-folders. */
export async function filesUnder(vault: VaultFiles, folder: string): Promise<string[]> {
	const { files, folders } = await vault.list(folder);
	const below = await Promise.all(
		folders.filter((path) => !nameOf(path).startsWith('.')).map((path) => filesUnder(vault, path)),
	);
	return [...files, ...below.flat()].sort();
}

export async function readNotes(
	vault: VaultFiles,
	paths: string[],
): Promise<{ path: string; text: string }[]> {
	const notes = await pLimit(READS_AT_ONCE).map(
		paths.filter((path) => path.endsWith('.md')),
		async (path) => ({ path, text: await vault.read(path) }),
	);
	return notes.flatMap(({ path, text }) => (text === null ? [] : { path, text }));
}

/** The notes of one wiki as they were when the run began. */
export class NoteIndex {
	private readonly byTarget = new Map<string, StoredNote>();

	private constructor(
		/** Ours and the user's. */
		readonly paths: string[],
		/** The notes among them that have no text. */
		readonly empty: string[],
		/** As read, whatever has been renamed in the source. */
		readonly ownership: Ownership<StoredNote>,
		/** Ours, by page id. */
		readonly notes = ownership.originals,
	) {
		// A link may be to where a note was, or be as short as Obsidian makes it after a move.
		const spellings = [
			(note: StoredNote) => nameOf(note.path),
			(note: StoredNote) => note.trailer.path,
			(note: StoredNote) => note.path,
		];
		for (const spelling of spellings) {
			for (const note of notes.values()) this.byTarget.set(spelling(note).replace(/\.md$/, ''), note);
		}
	}

	/** `toRemove` are notes that the run begins by removing. */
	static async of(
		vault: VaultFiles,
		folder: string,
		pace: () => Promise<void>,
		toRemove: { path: string }[] = [],
	): Promise<NoteIndex> {
		const paths = (await filesUnder(vault, folder)).filter(
			(path) => !toRemove.some((note) => note.path === path),
		);
		const found: StoredNote[] = [];
		const empty: string[] = [];
		for (const { path, text } of await readNotes(vault, paths)) {
			const trailer = findTrailer(text, path)?.trailer;
			if (trailer) found.push({ path, text, trailer, isLocked: isLocked(text) });
			else if (isBlank(text)) empty.push(path);
			await pace();
		}
		const ownership = ownershipOf(found, folder, empty);
		const spare = new Set(ownership.duplicates.map(({ path }) => path));
		return new NoteIndex(
			paths.filter((path) => !spare.has(path)),
			empty,
			ownership,
		);
	}

	private get asRead(): Map<string, StoredNote> {
		return this.ownership.originals;
	}

	/** The same notes, each under the id that its source has now. */
	under(renames: Renames): NoteIndex {
		if (renames.entries.length === 0) return this;
		const notes = [...this.asRead].map(([formerId, note]): [string, StoredNote] => {
			// A locked symbol note would keep its id, and once its file's note has moved, no later run could tell where to.
			const stays = this.asRead.has(renames.id(formerId)) || (note.isLocked && note.trailer.id.includes('#'));
			const id = stays ? formerId : renames.id(formerId);
			const { prose, code, record } = note.trailer;
			const trailer: Trailer = {
				...note.trailer,
				id,
				code: code?.map(([own, ...rest]) => [renames.id(own), ...rest]),
				prose: prose?.map(([own, stamp]) => [own === formerId ? id : own, renames.stamp(stamp)]),
				record: renames.within(record),
			};
			return [id, { ...note, trailer, formerId }];
		});
		return new NoteIndex(this.paths, this.empty, this.ownership, new Map(notes));
	}

	/** Throws if another run has written since, for a plan made before that would undo its work. */
	async confirm(vault: VaultFiles, folder: string, pace: () => Promise<void>): Promise<void> {
		for (const [id, { trailer }] of (await NoteIndex.of(vault, folder, pace)).notes) {
			// A guided run saves its decisions there before it starts.
			if (id === SETTINGS) continue;
			const known = this.asRead.get(id)?.trailer;
			if (known && JSON.stringify(trailer.prose) === JSON.stringify(known.prose)) continue;
			throw new WikiBusy(
				`Another run has changed "${nameOf(folder)}" since this one was planned; run again.`,
			);
		}
	}

	linkedBy(target: string): StoredNote | undefined {
		return this.byTarget.get(target);
	}
}
