import { hashBlob, type TreeEntry, writeBlob, writeTree } from 'isomorphic-git';
import { Failure } from '../../base/failure';
import { groupBy } from '../../base/collections';
import type { Commit } from '../../source/git/repository';
import { isOurs, mayBeOurs, type OurFiles } from './our-files';
import type { VaultRepository } from './vault-repository';

export interface Change {
	/** From the repository's root. */
	path: string;
	/** The ids of its blobs. Null where there is no such file. */
	before: string | null;
	after: string | null;
}

/** How our files differ from those in a commit. The new blobs are written. */
export async function changesSince(
	base: Commit | null,
	{ texts, present, folders }: OurFiles,
	repository: VaultRepository,
): Promise<Change[]> {
	const { prefix } = repository.copy;
	const changes: Change[] = [];
	for (const [path, text] of texts) {
		const blob = new TextEncoder().encode(text.replaceAll('\r\n', '\n'));
		const before = await idAt(base, prefix + path, repository);
		if (before !== (await hashBlob({ object: blob })).oid)
			changes.push({ path: prefix + path, before, after: await writeBlob({ ...repository.access, blob }) });
		await repository.pace();
	}

	async function findRemoved(folder: string): Promise<void> {
		const tree = base && (await repository.folderAt(base.tree, prefix + folder));
		for (const { path: name, type, oid } of tree ? (await repository.tree(tree)).values() : []) {
			const path = `${folder}/${name}`;
			if (name.startsWith('.')) continue;
			if (type === 'tree') await findRemoved(path);
			if (type !== 'blob' || present.has(path) || !mayBeOurs(path)) continue;
			if (isOurs(new TextDecoder().decode(await repository.blob(oid)), path))
				changes.push({ path: prefix + path, before: oid, after: null });
		}
	}
	for (const folder of folders) await findRemoved(folder);
	return changes;
}

export async function idAt(commit: Commit | null, path: string, repository: VaultRepository) {
	return (commit && (await repository.entryAt(commit.tree, path)))?.oid ?? null;
}

/** Writes a tree with these changes made. Null if that leaves it empty. */
export async function treeWith(
	tree: string | undefined,
	changes: Change[],
	repository: VaultRepository,
	depth = 0,
): Promise<string | null> {
	const entries = new Map<string, TreeEntry>(tree ? await repository.tree(tree) : []);
	for (const [name, within] of groupBy(changes, ({ path }) => path.split('/')[depth] ?? '')) {
		const old = entries.get(name);
		const names = within[0]?.path.split('/') ?? [];
		const type = names.length > depth + 1 ? 'tree' : 'blob';
		if (old && old.type !== type) {
			throw new Failure(
				`In the repository, ${names.slice(0, depth + 1).join('/')} has another file type than in the vault, such as a symlink or a submodule; commit the wiki with git.`,
			);
		}
		const oid = type === 'tree' ? await treeWith(old?.oid, within, repository, depth + 1) : within[0]?.after;
		if (oid) entries.set(name, { path: name, type, oid, mode: type === 'tree' ? '040000' : '100644' });
		else entries.delete(name);
	}
	return entries.size > 0 ? writeTree({ ...repository.access, tree: [...entries.values()] }) : null;
}
