import { listFiles } from 'isomorphic-git';
import { dirname, join, relative } from 'pathe';
import { absolutePath } from '../../base/absolute-path';
import type { Disk } from '../../host/ports';
import { type GitFiles, gitFilesOnDisk } from '../git/git-files';
import { Repository } from '../git/repository';
import { decodeText } from '../text';

/** The git repository that a folder lies in. */
export interface WorkingCopy {
	/** The folder that holds `.git`. */
	top: string;
	/** The source's root within it: `''`, or ending in `/`. */
	prefix: string;
	/** Where its objects and branches are. */
	gitFolder: string;
	gitFiles: GitFiles;
	repository: Repository;
}

export async function findWorkingCopy(disk: Disk, root: string): Promise<WorkingCopy | null> {
	for (let top = root; ; top = dirname(top)) {
		const folders = await gitFoldersOf(disk, top).catch(() => null);
		if (folders) {
			const gitFiles = gitFilesOnDisk(disk, folders.shared, folders.own);
			const prefix = top === root ? '' : `${relative(top, root)}/`;
			return { top, prefix, gitFolder: folders.shared, gitFiles, repository: new Repository(gitFiles) };
		}
		if (dirname(top).length >= top.length) return null;
	}
}

/** In a linked worktree and in a submodule, `.git` is a file that says where the real one is. */
async function gitFoldersOf(disk: Disk, top: string): Promise<{ shared: string; own: string } | null> {
	const lineOf = async (path: string) =>
		decodeText((await disk.read(path)) ?? new Uint8Array())?.trim() ?? '';
	const dotGit = join(top, '.git');
	const kind = (await disk.stat(dotGit))?.kind;
	if (!kind) return null;
	const own = kind === 'file' ? absolutePath((await lineOf(dotGit)).replace(/^gitdir: /, ''), top) : dotGit;
	if (!(await disk.stat(`${own}/HEAD`))) return null;
	return { shared: absolutePath(await lineOf(`${own}/commondir`), own), own };
}

/** What git tracks within the source, with each folder above it. Undefined if that cannot be read. */
export async function trackedPaths({ repository, prefix }: WorkingCopy): Promise<Set<string> | undefined> {
	// isomorphic-git cannot read every form of the index, and the last commit is nearly as good.
	const paths = await listFiles(repository.access)
		.catch(() => listFiles({ ...repository.access, ref: 'HEAD' }))
		.catch(() => null);
	if (!paths) return undefined;
	const tracked = new Set<string>();
	for (const path of paths) {
		if (!path.startsWith(prefix)) continue;
		let part = path.slice(prefix.length);
		for (; part && !tracked.has(part); part = part.slice(0, part.slice(0, -1).lastIndexOf('/') + 1)) {
			tracked.add(part);
		}
	}
	return tracked;
}
