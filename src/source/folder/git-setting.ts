import { getConfig } from 'isomorphic-git';
import { join } from 'pathe';
import type { Host } from '../../host/ports';
import { accessTo } from '../git/git-files';
import type { WorkingCopy } from './working-copy';

/** From the repository's configuration, or else the user's. */
export async function gitSetting(
	copy: WorkingCopy,
	{ disk, folders }: Host,
	path: string,
): Promise<string | undefined> {
	const personal = ['.gitconfig', '.config/git/config'].map((file) =>
		accessTo({ read: () => disk.read(join(folders.home, file)), list: () => Promise.resolve([]) }),
	);
	for (const access of [copy.repository.access, ...personal]) {
		const value: unknown = await getConfig({ ...access, path }).catch(() => null);
		if (typeof value === 'string') return value;
	}
	return undefined;
}
