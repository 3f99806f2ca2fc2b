import { diskFailure } from '../../host/disk-failure';
import { shortHash } from '../../base/hash';
import { pacer } from '../../host/pacer';
import type { Host } from '../../host/ports';
import { toHex } from '../bytes';
import { MAX_PACK_BYTES, MEGABYTE } from '../limits';
import type { OpenOptions } from '../source-kind';
import { clonesFolder } from './clones';
import { download, LATEST, type DownloadLimits, TooLarge } from './download';
import { type GitFiles, gitFilesOnDisk, PACKS } from './git-files';
import { indexPack } from './pack/index-pack';
import { ID_BYTES } from './pack/pack-reader';
import type { Remote } from './remote';
import { damagedDownload, unknownRef } from './remote-failures';
import { type Commit, Repository } from './repository';

/** History comes with every old version of every file, so a large repository gets less of it. */
const FIRST_DOWNLOADS: DownloadLimits[] = [
	{ depth: 1000, bytes: 32 * MEGABYTE, objects: 30_000 },
	{ depth: 50, bytes: 100 * MEGABYTE, objects: 60_000 },
];
const WITHOUT_HISTORY: DownloadLimits = { depth: 1, bytes: MAX_PACK_BYTES, objects: Infinity };
const UPDATE: DownloadLimits = { bytes: 32 * MEGABYTE, objects: 30_000 };
/** Each update adds a pack. Past this many, a new clone is quicker to read. */
const MAX_PACKS = 100;

const NO_FILES: GitFiles = { read: () => Promise.resolve(null), list: () => Promise.resolve([]) };

export interface Cloned {
	repository: Repository;
	commit: Commit;
}

function folderOfClone(url: string, host: Host): string {
	const name = url.slice(url.lastIndexOf('/') + 1).replace(/[^\w-]/g, '_');
	return `${clonesFolder(host)}/${name.slice(0, 40)}-${shortHash(url)}`;
}

/** Asks no server. Null where this device lacks that commit. */
export async function cachedCommit(url: string, id: string, host: Host): Promise<Cloned | null> {
	const repository = new Repository(gitFilesOnDisk(host.disk, folderOfClone(url, host)));
	const commit = await repository.commit(id).catch(() => null);
	return commit && { repository, commit };
}

/** A remote's objects in the cache folder. Nothing is checked out, and no address or login is written down. */
export class Clone {
	private readonly folder: string;

	constructor(
		private readonly remote: Remote,
		private readonly host: Host,
		private readonly options: OpenOptions,
	) {
		this.folder = folderOfClone(remote.url, host);
	}

	/** Adds what is new to the clone that is there. Null if there is none that is worth adding to. */
	async update(id: string): Promise<Cloned | null> {
		const stored = gitFilesOnDisk(this.host.disk, this.folder);
		const packs = (await stored.list(PACKS)).length;
		if (packs === 0 || packs > MAX_PACKS) return null;
		const repository = new Repository(stored);
		const commit = await repository.commit(id);
		if (commit) return { repository, commit };
		return this.fetch(id, UPDATE, stored).catch(nullIfTooLarge);
	}

	/** Replaces whatever is there. */
	async create(id: string): Promise<Cloned> {
		for (const limits of FIRST_DOWNLOADS) {
			const cloned = await this.fetch(id, limits, NO_FILES).catch(nullIfTooLarge);
			if (cloned) return cloned;
		}
		return this.fetch(id, WITHOUT_HISTORY, NO_FILES);
	}

	/** What arrives stays in memory until it has been verified, so a failure writes nothing. */
	private async fetch(id: string, limits: DownloadLimits, stored: GitFiles): Promise<Cloned> {
		const { remote, host, options } = this;
		const { pack, shallow } = await download({ remote, id, reach: limits, stored }, host, options);
		if (!pack) {
			const isListed = remote.refs.some(({ oid }) => oid === id);
			throw isListed ? damagedDownload(remote.url) : unknownRef(remote.url, id);
		}
		const name = `pack-${toHex(pack.subarray(-ID_BYTES))}`;
		// In an order in which the clone is sound after each file, should the machine stop.
		const files = new Map(shallow ? [['shallow', shallow]] : []);
		files.set(`${PACKS}/${name}.pack`, pack).set(`${PACKS}/${name}.idx`, await this.index(pack));
		const repository = new Repository({
			read: async (path) => files.get(path) ?? stored.read(path),
			list: async (folder) => [...(await stored.list(folder)), ...(folder === PACKS ? [`${name}.idx`] : [])],
		});
		const commit = await repository.commit(id);
		if (!commit) throw damagedDownload(remote.url);
		await this.save(files.set(LATEST, new TextEncoder().encode(`${commit.id}\n`)), stored === NO_FILES);
		return { repository, commit };
	}

	private async index(pack: Uint8Array): Promise<Uint8Array> {
		const { signal, onStep } = this.options;
		const pace = pacer(this.host.clock, signal);
		let shown = -1;
		try {
			return await indexPack(pack, (fraction) => {
				if (fraction - shown >= 0.01) onStep?.('Unpacking', (shown = fraction));
				return pace();
			});
		} catch (error) {
			signal?.throwIfAborted();
			throw damagedDownload(this.remote.url, error);
		}
	}

	private async save(files: Map<string, Uint8Array>, replaces: boolean): Promise<void> {
		const { disk } = this.host;
		try {
			if (replaces) await disk.remove(this.folder);
			for (const [path, content] of files) await disk.write(`${this.folder}/${path}`, content);
		} catch (error) {
			await disk.remove(this.folder).catch(() => undefined);
			throw diskFailure(error, this.folder);
		}
	}
}

function nullIfTooLarge(error: unknown): null {
	if (error instanceof TooLarge) return null;
	throw error;
}
