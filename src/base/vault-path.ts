/** Joins vault paths, of which `''` is the root. */
export function inside(...parts: string[]): string {
	return parts.filter((part) => part !== '').join('/');
}

export function folderOf(path: string): string {
	return path.slice(0, Math.max(0, path.lastIndexOf('/')));
}

export function nameOf(path: string): string {
	return path.slice(path.lastIndexOf('/') + 1);
}

/** Below the folder, at any depth. */
export const isWithin = (path: string, folder: string): boolean =>
	folder === '' || path.startsWith(`${folder}/`);

/** Where a path is once the folder `from` has become `to`. */
export const rebased = (path: string, from: string, to: string): string =>
	path === from || path.startsWith(`${from}/`) ? to + path.slice(from.length) : path;

/** The same for two paths that a disk may take for one. */
export const folded = (path: string): string => path.normalize('NFC').toLowerCase();

/** From a path as somebody typed it. */
export const vaultPath = (typed: string): string =>
	inside(
		...typed
			.split(/[/\\]/)
			.map((name) => name.trim())
			.filter((name) => name !== '.'),
	);
