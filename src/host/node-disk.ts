import type { Dirent, Stats } from 'node:fs';
import * as promises from 'node:fs/promises';
import { dirname, normalize } from 'pathe';
import { codeOf } from '../base/failure';
import type { Clock, Disk, EntryKind } from './ports';

/** In milliseconds. */
const RENAME_WAITS = [20, 50, 100, 200, 400, 800, 1500, 3000, 4000];
const NOT_FOUND_CODES = ['ENOENT', 'ENOTDIR', 'ELOOP', 'ENAMETOOLONG'];

/** What is called for each of thousands of files. */
export interface FileCalls {
	/** For a missing file it may throw, or give null. */
	readFile(path: string): Promise<Uint8Array | null>;
	writeFile(path: string, content: Uint8Array | string): Promise<void>;
	readdir(path: string, options: { withFileTypes: true }): Promise<Dirent[]>;
	stat(path: string): Promise<Stats>;
	realpath(path: string): Promise<string>;
	rename(from: string, to: string): Promise<void>;
	mkdir(path: string, options: { recursive: true }): Promise<unknown>;
}

export function nodeDisk(
	clock: Pick<Clock, 'sleep'>,
	calls: FileCalls = promises,
	isWindows = process.platform === 'win32',
): Disk {
	const fs = isWindows
		? { ...calls, rename: (from: string, to: string) => patiently(() => calls.rename(from, to), clock) }
		: calls;
	return {
		read: (path) => orNull(fs.readFile(path)),
		write: (path, content) => writeAtomically(fs, path, content),
		async list(folder) {
			const entries = await orNull(fs.readdir(folder, { withFileTypes: true }));
			return entries && entries.map((entry) => ({ name: entry.name, kind: kindOf(entry) }));
		},
		async stat(path) {
			const stats = await orNull(fs.stat(path));
			return stats && { kind: kindOf(stats), size: stats.size };
		},
		modifiedAt: async (path) => (await orNull(fs.stat(path)))?.mtimeMs ?? null,
		async realPath(path) {
			const real = await orNull(fs.realpath(path));
			return real && normalize(real);
		},
		rename: (from, to) => inFolder(fs, dirname(to), () => fs.rename(from, to)),
		remove: (path) => promises.rm(path, { recursive: true, force: true, maxRetries: 3 }),
	};
}

/**
 * Not `atomically` or `write-file-atomic`: both write through a link, which may lead out of the vault, and both
 * install handlers for the process's signals.
 */
async function writeAtomically(fs: FileCalls, path: string, content: Uint8Array | string): Promise<void> {
	const folder = dirname(path);
	// The dot hides it from Obsidian, and a name of its own fits beside the longest file name.
	const temporary = `${folder}/.${Math.random().toString(36).slice(2)}.tmp`;
	try {
		await inFolder(fs, folder, () => fs.writeFile(temporary, content));
		await fs.rename(temporary, path);
	} catch (error) {
		await promises.rm(temporary, { force: true }).catch(() => undefined);
		throw error;
	}
}

/** On Windows a scanner or a sync client holds a file open for a moment after each write. */
async function patiently(rename: () => Promise<void>, clock: Pick<Clock, 'sleep'>): Promise<void> {
	for (const wait of RENAME_WAITS) {
		try {
			return await rename();
		} catch (error) {
			if (!['EPERM', 'EACCES', 'EBUSY'].includes(codeOf(error) ?? '')) throw error;
			await clock.sleep(wait);
		}
	}
	return rename();
}

/** The folder is nearly always there, so try first and make it only when it is missed. */
async function inFolder(fs: FileCalls, folder: string, act: () => Promise<void>): Promise<void> {
	try {
		await act();
	} catch (error) {
		if (codeOf(error) !== 'ENOENT') throw error;
		await fs.mkdir(folder, { recursive: true });
		await act();
	}
}

async function orNull<T>(attempt: Promise<T>): Promise<T | null> {
	try {
		return await attempt;
	} catch (error) {
		if (NOT_FOUND_CODES.includes(codeOf(error) ?? '')) return null;
		throw error;
	}
}

function kindOf(entry: { isFile(): boolean; isDirectory(): boolean; isSymbolicLink(): boolean }): EntryKind {
	if (entry.isFile()) return 'file';
	if (entry.isDirectory()) return 'folder';
	return entry.isSymbolicLink() ? 'link' : 'other';
}
