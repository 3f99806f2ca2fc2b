import pLimit from 'p-limit';
import { sortBy } from '../base/collections';
import { longHash } from '../base/hash';
import { folderOf, inside, isWithin } from '../base/vault-path';
import type { VaultFiles } from '../host/ports';
import { STATE_FOLDER } from '../wiki/paths';
import { filesUnder } from './note-index';

const READS_AT_ONCE = 16;
/** Not a user's attachments, which may be large. */
const READ_BY_RUNS = /\.(?:md|canvas|base|excalidraw)$|\/\.state\//;
/** Matches no text. */
const UNKNOWN = 'unknown';

type Hashes = Map<string, string>;

/**
 * The hashes of the files in some folders, as they were read and as we have written them since. What anyone else writes
 * meanwhile is not taken in, so that it counts as a change the next time.
 */
export class FileHashes {
	/** Write through this. */
	readonly vault: VaultFiles;
	private readonly folders = new Map<string, Hashes>();

	constructor(vault: VaultFiles) {
		this.vault = {
			root: vault.root,
			read: (path) => vault.read(path),
			list: (folder) => vault.list(folder),
			update: async (path, change) => {
				let texts: [string | null, string | null] = [null, null];
				await vault.update(path, (current) => (texts = [current, change(current)])[1]);
				const [before, after] = texts;
				const hashes = this.around(path);
				const isKnown = hashes?.get(path) === (before === null ? undefined : longHash(before));
				if (after !== null) hashes?.set(path, isKnown ? longHash(after) : UNKNOWN);
			},
			move: async (from, to) => {
				await vault.move(from, to);
				this.around(to)?.set(to, this.around(from)?.get(from) ?? UNKNOWN);
				this.around(from)?.delete(from);
			},
			trash: (path) => vault.trash(path).then(() => this.forget(path)),
			remove: (path) => vault.remove(path).then(() => this.forget(path)),
		};
	}

	async add(folder: string, pace: () => Promise<void>): Promise<void> {
		const hashes: Hashes = new Map();
		const paths = await Promise.all(
			[folder, inside(folder, STATE_FOLDER)].map((own) => filesUnder(this.vault, own)),
		);
		await pLimit(READS_AT_ONCE).map(paths.flat(), async (path) => {
			hashes.set(path, longHash((READ_BY_RUNS.test(path) && (await this.vault.read(path))) || ''));
			await pace();
		});
		this.folders.set(folder, hashes);
	}

	hashOf(folder: string): string {
		return longHash(JSON.stringify(sortBy(this.folders.get(folder) ?? [], ([path]) => path)));
	}

	private around(path: string): Hashes | undefined {
		const folder = folderOf(path);
		return this.folders.get(folder) ?? (folder === '' ? undefined : this.around(folder));
	}

	/** A file, or a folder's files. */
	private forget(path: string): void {
		const hashes = this.around(path);
		if (!hashes || hashes.delete(path)) return;
		for (const file of hashes.keys()) if (isWithin(file, path)) hashes.delete(file);
	}
}
