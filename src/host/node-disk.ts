import { mkdir, readdir, readFile, realpath, rename, rm, stat, writeFile } from 'node:fs/promises';
import { dirname, normalize } from 'pathe';
import { codeOf } from './failure';
import type { Disk, EntryKind } from './ports';

const NOTHING_THERE = ['ENOENT', 'ENOTDIR', 'ELOOP', 'ENAMETOOLONG'];

export function nodeDisk(): Disk {
	return {
		read: (path) => orNull(readFile(path)),
		write: writeAtomically,
		async list(folder) {
			const entries = await orNull(readdir(folder, { withFileTypes: true }));
			return entries && entries.map((entry) => ({ name: entry.name, kind: kindOf(entry) }));
		},
		async stat(path) {
			const stats = await orNull(stat(path));
			return stats && { kind: kindOf(stats), size: stats.size };
		},
		async realPath(path) {
			const real = await orNull(realpath(path));
			return real && normalize(real);
		},
		rename: (from, to) => inFolder(dirname(to), () => rename(from, to)),
		remove: (path) => rm(path, { recursive: true, force: true, maxRetries: 3 }),
	};
}

async function writeAtomically(path: string, content: Uint8Array | string): Promise<void> {
	const folder = dirname(path);
	// The dot hides it from Obsidian, and a name of its own fits beside the longest file name.
	const draft = `${folder}/.${Math.random().toString(36).slice(2)}.tmp`;
	try {
		await inFolder(folder, () => writeFile(draft, content));
		await rename(draft, path);
	} catch (error) {
		await rm(draft, { force: true }).catch(() => undefined);
		throw error;
	}
}

/** The folder is nearly always there, so try first and make it only when it is missed. */
async function inFolder(folder: string, act: () => Promise<void>): Promise<void> {
	try {
		await act();
	} catch (error) {
		if (codeOf(error) !== 'ENOENT') throw error;
		await mkdir(folder, { recursive: true });
		await act();
	}
}

async function orNull<T>(attempt: Promise<T>): Promise<T | null> {
	try {
		return await attempt;
	} catch (error) {
		if (NOTHING_THERE.includes(codeOf(error) ?? '')) return null;
		throw error;
	}
}

function kindOf(entry: { isFile(): boolean; isDirectory(): boolean; isSymbolicLink(): boolean }): EntryKind {
	if (entry.isFile()) return 'file';
	if (entry.isDirectory()) return 'folder';
	return entry.isSymbolicLink() ? 'link' : 'other';
}
