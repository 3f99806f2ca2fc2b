import type { TreeEntry } from 'isomorphic-git';
import { dirname, isAbsolute, join } from 'pathe';
import { codeOf } from '../../base/failure';
import type { Entry, Tree } from '../tree';
import { LINK_MODE, type Repository } from './repository';

const MAX_LINKS_IN_A_ROW = 8;

/** The files of a git tree, read from its objects: no link is ever made, and no name has to suit this system. */
export function commitTree(repository: Repository, root: string): Tree {
	async function read(path: string): Promise<Uint8Array> {
		const entry = await repository.entryAt(root, path);
		if (!entry) throw new Error(`${path} is not in the commit`);
		return repository.blob(entry.oid);
	}
	return {
		read,
		size: async (path) => (await read(path)).length,
		async list(folder) {
			try {
				const id = await repository.folderAt(root, folder);
				if (id === null) return null;
				return [...(await repository.tree(id)).values()].map((entry) => ({
					name: entry.path,
					kind: kindOf(entry),
				}));
			} catch (error) {
				if (codeOf(error) === 'UnsafeFilepathError') return null;
				throw error;
			}
		},
		async linkTarget(link) {
			for (let path = link, hops = 0; hops < MAX_LINKS_IN_A_ROW; hops++) {
				const target = new TextDecoder().decode(await read(path));
				path = join(dirname(path), target);
				if (isAbsolute(target) || `${path}/`.startsWith('../')) return '../';
				const entry = await repository.entryAt(root, path === '.' ? '' : path).catch(() => null);
				if (entry?.mode !== LINK_MODE) return entry && path;
			}
			return null;
		},
	};
}

function kindOf({ type, mode }: TreeEntry): Entry['kind'] {
	if (type === 'blob') return mode === LINK_MODE ? 'link' : 'file';
	return type === 'tree' ? 'folder' : 'submodule';
}
