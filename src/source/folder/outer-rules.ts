import { join } from 'pathe';
import { absolutePath } from '../../base/absolute-path';
import type { Host } from '../../host/ports';
import { IgnoreRules } from '../ignore-rules';
import { gitSetting } from './git-setting';
import type { WorkingCopy } from './working-copy';

/** The ignore rules that reach a source from outside its folder, and whether they ignore that folder itself. */
export async function outerRules(
	copy: WorkingCopy,
	host: Host,
): Promise<{ rules: IgnoreRules; ignored: boolean }> {
	const read = (path: string) => host.disk.read(path).catch(() => null);
	let rules = await repositoryRules(copy, host);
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

/** The ignore rules that are in no `.gitignore`, for a repository whose top is `folder`. */
export async function repositoryRules(copy: WorkingCopy, host: Host, folder = ''): Promise<IgnoreRules> {
	return IgnoreRules.none()
		.with(folder, await host.disk.read(await personalIgnoreFile(copy, host)).catch(() => null))
		.with(folder, await copy.gitFiles.read('info/exclude').catch(() => null));
}

async function personalIgnoreFile(copy: WorkingCopy, host: Host): Promise<string> {
	const path = (await gitSetting(copy, host, 'core.excludesFile')) ?? '~/.config/git/ignore';
	return absolutePath(
		path.replace(/^~(?=\/)/, () => host.folders.home),
		copy.top,
	);
}
