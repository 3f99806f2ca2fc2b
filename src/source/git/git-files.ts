import type { PromiseFsClient } from 'isomorphic-git';
import { memoize } from '../../base/memoize';
import type { Disk } from '../../host/ports';
import { MAX_PACK_BYTES } from '../limits';

/** What a `.git` folder holds, by paths relative to it. */
export interface GitFiles {
	read(path: string): Promise<Uint8Array | null>;
	list(folder: string): Promise<string[]>;
	/** Absent where nothing may change. Null removes the file. */
	write?(path: string, content: Uint8Array | null): void;
}

export const PACKS = 'objects/pack';
const GITDIR = '/git';
const LOOSE_OBJECT = /^(objects\/[\da-f]{2})\/([\da-f]+)$/;
/** What a linked worktree does not share with its repository. */
const OF_WORKTREE = ['HEAD', 'index'];

/** For each object, isomorphic-git looks for a loose file and lists the packs. Listings are kept, so that neither reaches the disk. */
export function gitFilesOnDisk(disk: Disk, shared: string, ofWorktree = shared): GitFiles {
	const list = memoize(async (folder) => {
		const names = ((await disk.list(`${shared}/${folder}`)) ?? []).map(({ name }) => name);
		return folder === PACKS ? packsThatFit(disk, `${shared}/${folder}`, names) : names;
	});
	return {
		list,
		async read(path) {
			const [, folder, name = ''] = LOOSE_OBJECT.exec(path) ?? [];
			if (folder && !(await list(folder)).includes(name)) return null;
			return disk.read(`${OF_WORKTREE.includes(path) ? ofWorktree : shared}/${path}`);
		},
	};
}

/** The indexes of as many packs as may be held in memory. Small packs come first, since they hold the recent work. */
async function packsThatFit(disk: Disk, folder: string, names: string[]): Promise<string[]> {
	const sized = async (index: string) => {
		const pack = await disk.stat(`${folder}/${index.replace(/idx$/, 'pack')}`);
		return { index, size: pack?.size ?? Infinity };
	};
	const packs = await Promise.all(names.filter((name) => name.endsWith('.idx')).map(sized));
	let total = 0;
	return packs
		.sort((a, b) => a.size - b.size)
		.filter(({ size }) => (total += size) <= MAX_PACK_BYTES)
		.map(({ index }) => index);
}

/** The arguments that every call of isomorphic-git takes. */
export interface GitAccess {
	fs: PromiseFsClient;
	gitdir: string;
	cache: object;
}

export function accessTo(files: GitFiles): GitAccess {
	const within = (path: string) => path.slice(GITDIR.length + 1);
	const refuse = () => Promise.reject(new Error('This repository is only read'));
	const write = async (path: string, content: Uint8Array | string | null) => {
		if (!files.write) return refuse();
		files.write(within(path), typeof content === 'string' ? new TextEncoder().encode(content) : content);
	};
	const promises = {
		async readFile(path?: string, options?: string | { encoding?: string }) {
			// It is called with no path to see whether it returns a promise.
			const bytes = path === undefined ? null : await files.read(within(path));
			const asText = typeof options === 'string' || options?.encoding;
			return bytes && asText ? new TextDecoder().decode(bytes) : bytes;
		},
		readdir: async (path: string) => [...(await files.list(within(path)))],
		async stat(path: string) {
			const isFolder = path === GITDIR;
			if (!isFolder && !(await files.read(within(path))))
				throw Object.assign(new Error(path), { code: 'ENOENT' });
			return { isDirectory: () => isFolder, isFile: () => !isFolder };
		},
		// Asked only to see whether the index changed since it was read.
		lstat: () => Promise.resolve(null),
		writeFile: write,
		unlink: (path: string) => write(path, null),
		mkdir: refuse,
		rmdir: refuse,
		readlink: refuse,
		symlink: refuse,
	};
	return { fs: { promises }, gitdir: GITDIR, cache: {} };
}
