import type { Entry, Tree } from './tree';

/** Files that are at hand, by path. */
export function memoryTree(files: Map<string, Uint8Array>): Tree {
	const folders = new Map<string, Map<string, Entry>>([['', new Map()]]);
	for (const path of files.keys()) {
		let folder = '';
		for (const name of path.split('/')) {
			const kind = folder + name === path ? 'file' : 'folder';
			const entries = folders.get(folder) ?? new Map<string, Entry>();
			folders.set(folder, entries.set(`${kind} ${name}`, { name, kind }));
			folder += `${name}/`;
		}
	}
	return {
		list: (folder) => Promise.resolve([...(folders.get(folder)?.values() ?? [])]),
		size: (path) => Promise.resolve(files.get(path)?.length ?? null),
		// A copy, since a reader may hand its bytes over to a worker.
		read: (path) => Promise.resolve(files.get(path)?.slice() ?? new Uint8Array()),
		linkTarget: () => Promise.resolve(null),
	};
}
