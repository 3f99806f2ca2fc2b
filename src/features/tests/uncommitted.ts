import { listFiles } from 'isomorphic-git';
import { extname, join } from 'pathe';
import { addTo } from '../../base/collections';
import type { Facts } from '../../facts/facts';
import type { Disk } from '../../host/ports';
import { isBlob } from '../../source/folder/local-revision';
import { findWorkingCopy } from '../../source/folder/working-copy';
import type { Repository } from '../../source/git/repository';

/** Whether any source file or manifest is new, changed or gone since a commit. True where git cannot tell. */
export function differsFrom(commit: string, disk: Disk, root: string, facts: Facts): Promise<boolean> {
	const paths = new Set([...facts.files, ...facts.project.manifests].map(({ path }) => path));
	return filesDiffer(commit, disk, root, paths, new Set(facts.files.map(({ path }) => extname(path))));
}

/** A submodule's files are compared with the commit that is recorded for it. */
async function filesDiffer(
	commit: string,
	disk: Disk,
	root: string,
	paths: Set<string>,
	kinds: Set<string>,
): Promise<boolean> {
	const copy = await findWorkingCopy(disk, root);
	const tree = (await copy?.repository.commit(commit))?.tree;
	if (!copy || !tree) return true;
	const { repository, prefix } = copy;
	const inSubmodules = new Map<string, string[]>();
	for (const path of paths) {
		const [entry, bytes] = await Promise.all([
			repository.entryAt(tree, prefix + path),
			disk.read(join(root, path)),
		]);
		const submodule = entry ? undefined : await submoduleOf(prefix + path, repository, tree);
		if (submodule) addTo(inSubmodules, submodule, (prefix + path).slice(submodule.length + 1));
		else if (!entry || !bytes || !(await isBlob(bytes, entry.oid))) return true;
	}
	for (const [folder, own] of inSubmodules) {
		const recorded = await repository.entryAt(tree, folder);
		if (!recorded || (await filesDiffer(recorded.oid, disk, join(copy.top, folder), new Set(own), kinds)))
			return true;
	}
	for (const path of await listFiles({ ...repository.access, ref: commit })) {
		const own = path.slice(prefix.length);
		if (
			path.startsWith(prefix) &&
			kinds.has(extname(own)) &&
			!paths.has(own) &&
			!(await disk.stat(join(root, own)))
		)
			return true;
	}
	return false;
}

async function submoduleOf(path: string, repository: Repository, tree: string): Promise<string | undefined> {
	for (const { index } of path.matchAll(/\//g))
		if ((await repository.entryAt(tree, path.slice(0, index)))?.type === 'commit')
			return path.slice(0, index);
	return undefined;
}
