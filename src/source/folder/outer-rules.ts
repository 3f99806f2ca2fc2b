import { getConfig } from 'isomorphic-git';
import { join } from 'pathe';
import { absolutePath } from '../../host/absolute-path';
import type { Host } from '../../host/ports';
import { accessTo } from '../git/git-files';
import { IgnoreRules } from '../ignore-rules';
import type { WorkingCopy } from './working-copy';

/** The ignore rules that reach a source from outside its folder, and whether they ignore that folder itself. */
export async function outerRules(
	copy: WorkingCopy,
	host: Host,
): Promise<{ rules: IgnoreRules; ignored: boolean }> {
	const read = (path: string) => host.disk.read(path).catch(() => null);
	let rules = IgnoreRules.none()
		.with('', await read(await personalIgnoreFile(copy, host)))
		.with('', await copy.gitFiles.read('info/exclude').catch(() => null));
	let ignored = false;
	let folder = '';
	for (const name of copy.prefix.split('/').filter(Boolean)) {
		rules = rules.with(folder, await read(join(copy.top, folder, '.gitignore')));
		folder += `${name}/`;
		ignored ||= rules.ignores(folder);
		rules = rules.inside(folder);
	}
	return { rules: rules.rootedAt(folder), ignored };
}

async function personalIgnoreFile(copy: WorkingCopy, { disk, folders: { home } }: Host): Promise<string> {
	const personal = ['.gitconfig', '.config/git/config'].map((path) =>
		accessTo({ read: () => disk.read(join(home, path)), list: () => Promise.resolve([]) }),
	);
	for (const access of [copy.repository.access, ...personal]) {
		const path: unknown = await getConfig({ ...access, path: 'core.excludesFile' }).catch(() => null);
		if (typeof path === 'string')
			return absolutePath(
				path.replace(/^~(?=\/)/, () => home),
				copy.top,
			);
	}
	return join(home, '.config/git/ignore');
}
