import { folderOf } from '../../base/vault-path';

export { folderOf };

/** The folders around a path, from the nearest to the root. */
export function foldersAbove(path: string): string[] {
	const folders = [folderOf(path)];
	for (let folder = folders[0]; folder;) folders.push((folder = folderOf(folder)));
	return folders;
}

/** The nearest folder around a path that is one of these, or else the root. */
export function nearestFolder(path: string, folders: ReadonlyMap<string, unknown>): string {
	return foldersAbove(path).find((folder) => folders.has(folder)) ?? '';
}

/** A relative path from a folder. One that leaves the source begins with `..`, and so is no file. */
export function pathFrom(folder: string, relative: string): string {
	const parts: string[] = [];
	for (const part of `${folder}/${relative}`.split('/')) {
		if (part === '..' && parts.length > 0 && parts.at(-1) !== '..') parts.pop();
		else if (part !== '.' && part !== '') parts.push(part);
	}
	return parts.join('/');
}
