import type { GitTree, Repository } from './repository';

export interface Change {
	path: string;
	/** The file's blob, or null where there was or is no file. */
	before: string | null;
	after: string | null;
}

const NO_TREE: GitTree = new Map();

/** The files that differ between two trees. Null stands for an empty one. */
export async function changesBetween(
	repository: Repository,
	before: string | null,
	after: string | null,
	pace: () => Promise<void>,
): Promise<Change[]> {
	const changes: Change[] = [];
	async function compare(folder: string, older: string | null, newer: string | null): Promise<void> {
		if (older === newer) return;
		await pace();
		const was = older ? await repository.tree(older) : NO_TREE;
		const is = newer ? await repository.tree(newer) : NO_TREE;
		const differing = [...is.keys()].filter((name) => was.get(name)?.oid !== is.get(name)?.oid);
		for (const name of differing.concat([...was.keys()].filter((name) => !is.has(name)))) {
			const change = { path: folder + name, before: idOf(was, name, 'blob'), after: idOf(is, name, 'blob') };
			if (change.before !== change.after) changes.push(change);
			await compare(`${folder}${name}/`, idOf(was, name, 'tree'), idOf(is, name, 'tree'));
		}
	}
	await compare('', before, after);
	return changes;
}

function idOf(tree: GitTree, name: string, type: 'blob' | 'tree'): string | null {
	const entry = tree.get(name);
	return entry?.type === type ? entry.oid : null;
}
