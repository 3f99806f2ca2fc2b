import { type CommitObject, readBlob, readCommit, readTree, type TreeEntry } from 'isomorphic-git';
import { codeOf } from '../../base/failure';
import { getOrInsert } from '../../base/memoize';
import { accessTo, type GitAccess, type GitFiles } from './git-files';

export interface Commit extends CommitObject {
	id: string;
}

export type GitTree = Map<string, TreeEntry>;

export const LINK_MODE = '120000';
const TREES_KEPT = 5000;

/** Git's objects. It holds the packs that it has read in memory. */
export class Repository {
	readonly access: GitAccess;
	private readonly trees = new Map<string, Promise<GitTree>>();

	constructor(files: GitFiles) {
		this.access = accessTo(files);
	}

	/** A tag gives its commit. Null for one that is not here, as beyond the edge of a shallow clone. */
	async commit(id: string): Promise<Commit | null> {
		try {
			const { oid, commit } = await readCommit({ ...this.access, oid: id });
			return { ...commit, id: oid };
		} catch (error) {
			if (codeOf(error) === 'NotFoundError') return null;
			throw error;
		}
	}

	tree(id: string): Promise<GitTree> {
		if (this.trees.size >= TREES_KEPT) this.trees.clear();
		return getOrInsert(this.trees, id, async () => {
			const { tree } = await readTree({ ...this.access, oid: id });
			return new Map(tree.map((entry) => [entry.path, entry]));
		});
	}

	async blob(id: string): Promise<Uint8Array> {
		return (await readBlob({ ...this.access, oid: id })).blob;
	}

	/** The file or folder at a path within a tree. `''` is the tree itself. */
	async entryAt(tree: string, path: string): Promise<TreeEntry | null> {
		let entry: TreeEntry | undefined = { type: 'tree', mode: '040000', path: '', oid: tree };
		for (const name of path.split('/').filter(Boolean)) {
			entry = entry?.type === 'tree' ? (await this.tree(entry.oid)).get(name) : undefined;
		}
		return entry ?? null;
	}

	/** The id of the tree at a path. */
	async folderAt(tree: string, path: string): Promise<string | null> {
		const entry = await this.entryAt(tree, path);
		return entry?.type === 'tree' ? entry.oid : null;
	}
}
