import { basename, isAbsolute, relative } from 'pathe';
import { absolutePath } from '../../base/absolute-path';
import { Failure } from '../../base/failure';
import { pacer } from '../../host/pacer';
import type { Disk, Host } from '../../host/ports';
import { readHistory } from '../git/history';
import { IgnoreRules } from '../ignore-rules';
import type { Snapshot } from '../snapshot';
import type { OpenOptions, SourceKind } from '../source-kind';
import type { Tree } from '../tree';
import { type WalkOptions, walkTree } from '../walk';
import { localRevision } from './local-revision';
import { outerRules, repositoryRules } from './outer-rules';
import { findFolder } from './typed-path';
import { findWorkingCopy, trackedPaths, type WorkingCopy } from './working-copy';
import { localVersions } from './local-versions';

/** A folder as it is on disk, uncommitted work included. */
export const folderSource: SourceKind = {
	accepts: (input) => /^file:/i.test(input) || !input.includes('://'),
	open: openFolder,
};

async function openFolder(input: string, host: Host, options: OpenOptions): Promise<Snapshot> {
	const { disk, clock } = host;
	const root = await findFolder(input, host, options.base);
	if (options.ref) {
		throw new Failure(
			'A folder is read as it is on disk; check out that branch, tag or commit, or give the git URL.',
		);
	}
	if (await isBareRepository(disk, root)) {
		throw new Failure(`${input} is a bare git repository; clone it and choose the clone's folder.`);
	}
	const leaveOut = await foldersWithin(disk, root, [...(options.leaveOut ?? []), host.folders.cache]);
	if (leaveOut.includes('/'))
		throw new Failure(`${input} is where wikis are written; choose the folder that holds the code.`);

	options.onStep?.('Listing files');
	const { copy, ...view } = await gitStateOf(root, host);
	const pace = pacer(clock, options.signal);
	const walkOptions = { label: input, pace, exclude: options.exclude, leaveOut, ...view };
	const contents = await walkTree(folderTree(disk, root), walkOptions);
	const revision = copy && (await localRevision(copy, contents.read, clock));
	const origin = { type: 'folder', path: root } as const;
	return {
		...contents,
		name: basename(root),
		origin,
		revision,
		versions: copy ? localVersions(copy) : undefined,
		history: async () =>
			revision &&
			readHistory(
				{ ...copy, commit: revision.commit },
				{ files: contents.files, origin },
				host,
				options.signal,
			),
	};
}

async function gitStateOf(
	root: string,
	host: Host,
): Promise<
	{ copy: WorkingCopy | null } & Pick<WalkOptions, 'rules' | 'ignored' | 'tracked' | 'repositoryAt'>
> {
	const copy = await findWorkingCopy(host.disk, root);
	if (!copy) return { copy, rules: IgnoreRules.none() };
	const [tracked, { rules, ignored }] = await Promise.all([trackedPaths(copy), outerRules(copy, host)]);
	const repositoryAt = (folder: string) => innerRepository(root, folder, copy, host);
	if (copy.prefix === '' || tracked?.size) return { copy, rules, ignored, tracked, repositoryAt };
	// The folder merely lies in a repository, as a package in `node_modules` does.
	return { copy: null, rules: ignored ? IgnoreRules.none() : rules };
}

/** A submodule or a clone is read by its own ignore rules, as git would. A linked worktree would only repeat the source. */
async function innerRepository(root: string, folder: string, outer: WorkingCopy, host: Host) {
	const top = `${root}/${folder.slice(0, -1)}`;
	const copy = await findWorkingCopy(host.disk, top);
	if (copy?.top !== top) return { rules: IgnoreRules.none() };
	if (copy.gitFolder === outer.gitFolder) return null;
	const [tracked = [], rules] = await Promise.all([trackedPaths(copy), repositoryRules(copy, host, folder)]);
	return { rules, tracked: new Set(Array.from(tracked, (path) => folder + path)) };
}

async function isBareRepository(disk: Disk, root: string): Promise<boolean> {
	const parts = ['HEAD', 'objects', 'refs'].map((name) => disk.stat(`${root}/${name}`).catch(() => null));
	return (await Promise.all(parts)).every(Boolean);
}

/** As paths from `root` that end in `/`, whichever links they were reached by. */
async function foldersWithin(disk: Disk, root: string, folders: string[]): Promise<string[]> {
	const real = await Promise.all(
		folders.map((folder) => disk.realPath(absolutePath(folder)).catch(() => null)),
	);
	return real.filter((folder) => folder !== null).map((folder) => `${pathFrom(root, folder)}/`);
}

function folderTree(disk: Disk, root: string): Tree {
	const onDisk = (path: string) => `${root}/${path}`;
	return {
		list: (folder) => disk.list(onDisk(folder)).catch(() => null),
		size: async (path) => (await disk.stat(onDisk(path)).catch(() => null))?.size ?? null,
		async read(path) {
			const bytes = await disk.read(onDisk(path)).catch((cause: unknown) => {
				throw new Failure(`${path} cannot be read; check its permissions or exclude it.`, { cause });
			});
			if (!bytes) throw new Failure(`${path} was removed while the source was being read; run again.`);
			return bytes;
		},
		async linkTarget(path) {
			const target = await disk.realPath(onDisk(path)).catch(() => null);
			return target && pathFrom(root, target);
		},
	};
}

/** Begins with `../` for anything outside `root`, on another drive too. */
function pathFrom(root: string, target: string): string {
	const path = relative(root, target);
	return isAbsolute(path) || path === '..' ? '../' : path;
}
