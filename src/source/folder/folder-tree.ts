import { isAbsolute, relative } from 'pathe';
import { Failure } from '../../base/failure';
import type { Disk } from '../../host/ports';
import type { Tree } from '../tree';

export function folderTree(disk: Disk, root: string): Tree {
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
export function pathFrom(root: string, target: string): string {
	const path = relative(root, target);
	return isAbsolute(path) || path === '..' ? '../' : path;
}
