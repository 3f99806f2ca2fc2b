import { basename, extname } from 'pathe';
import { absolutePath } from '../base/absolute-path';
import { diskFailure } from './disk-failure';
import { Failure } from '../base/failure';
import type { Disk, VaultFiles } from './ports';

const TRASH = '.trash';

/** A vault as plain files, for when Obsidian is not the one running. */
export function diskVault(disk: Disk, root: string): VaultFiles {
	const folder = absolutePath(root);
	const serially = keyedQueue();
	// A byte-order mark is kept, so that text written back is the bytes that were read.
	const decoder = new TextDecoder('utf-8', { ignoreBOM: true });

	function onDisk(path: string): string {
		if (path.split(/[/\\]/).includes('..')) throw new Error(`${path} is outside the vault`);
		return `${folder}/${path}`;
	}

	async function read(path: string): Promise<string | null> {
		const bytes = await disk.read(onDisk(path));
		return bytes && decoder.decode(bytes);
	}

	function changing(path: string, work: () => Promise<void>): Promise<void> {
		return serially(path, work).catch((error: unknown) => {
			throw diskFailure(error, onDisk(path));
		});
	}

	/** One at a time, or two notes could take the same place. */
	function moving(path: string, work: () => Promise<void>): Promise<void> {
		return changing(path, () => serially(`${TRASH}/`, work));
	}

	async function moveToTrash(path: string): Promise<void> {
		if (!(await disk.stat(onDisk(path)))) return;
		const extension = extname(path);
		const stem = onDisk(`${TRASH}/${basename(path, extension)}`);
		let target = stem + extension;
		for (let copy = 2; await disk.stat(target); copy++) target = `${stem} ${copy}${extension}`;
		await disk.rename(onDisk(path), target);
	}

	return {
		root: folder,
		read,
		async list(path) {
			const listing = { files: [] as string[], folders: [] as string[] };
			for (const { name, kind } of (await disk.list(onDisk(path))) ?? []) {
				const child = path ? `${path}/${name}` : name;
				if (kind === 'file') listing.files.push(child);
				if (kind === 'folder') listing.folders.push(child);
			}
			return { files: listing.files.sort(), folders: listing.folders.sort() };
		},
		update: (path, change) =>
			changing(path, async () => {
				const bytes = await disk.read(onDisk(path));
				const current = bytes && decoder.decode(bytes);
				const next = change(current);
				if (next === null || next === current) return;
				// Bytes that could not be decoded would be written back as replacement marks.
				if (bytes && current?.includes('\ufffd') && !isUtf8(bytes))
					throw new Failure(`${onDisk(path)} is not UTF-8; save it as UTF-8, and run again.`);
				await disk.write(onDisk(path), next);
			}),
		move: (from, to) =>
			moving(from, async () => {
				if (await disk.stat(onDisk(to)))
					throw new Failure(`${to} already exists and blocks moving ${from}; run again.`);
				await disk.rename(onDisk(from), onDisk(to));
			}),
		trash: (path) => moving(path, () => moveToTrash(path)),
		async remove(path) {
			if (!/[^/\\.]/.test(path)) throw new Error('The vault itself cannot be removed');
			await changing(path, () => disk.remove(onDisk(path)));
		},
	};
}

function isUtf8(bytes: Uint8Array): boolean {
	try {
		new TextDecoder('utf-8', { fatal: true }).decode(bytes);
		return true;
	} catch {
		return false;
	}
}

/** Work under one key runs in the order it was asked for, one piece at a time. */
function keyedQueue(): (key: string, work: () => Promise<void>) => Promise<void> {
	const latest = new Map<string, Promise<void>>();
	return async (key, work) => {
		const mine = latest.get(key)?.then(work, work) ?? work();
		latest.set(key, mine);
		try {
			await mine;
		} finally {
			if (latest.get(key) === mine) latest.delete(key);
		}
	};
}
