import { listFiles } from 'isomorphic-git';
import { extname, join } from 'pathe';
import type { Facts } from '../../facts/facts';
import type { Disk } from '../../host/ports';
import { isBlob } from '../../source/folder/local-revision';
import { findWorkingCopy } from '../../source/folder/working-copy';

/** Whether any source file or manifest is new, changed or gone since a commit. True where git cannot tell. */
export async function differsFrom(commit: string, disk: Disk, root: string, facts: Facts): Promise<boolean> {
	const copy = await findWorkingCopy(disk, root);
	const tree = (await copy?.repository.commit(commit))?.tree;
	if (!copy || !tree) return true;
	const { repository, prefix } = copy;
	const paths = new Set([...facts.files, ...facts.project.manifests].map(({ path }) => path));
	for (const path of paths) {
		const [entry, bytes] = await Promise.all([
			repository.entryAt(tree, prefix + path),
			disk.read(join(root, path)),
		]);
		if (!entry || !bytes || !(await isBlob(bytes, entry.oid))) return true;
	}
	const kinds = new Set(facts.files.map(({ path }) => extname(path)));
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
