import { join, resolve } from 'pathe';
import { Failure } from '../base/failure';
import { readSettings } from '../vault/wiki-settings';
import type { Workspace } from '../vault/workspace';
import { pathOfSource, rememberSource } from '../run/local-sources';

/**
 * Where a quoted file is on this device; undefined until the user has said where the source is. For a wiki
 * of a git URL that is the user's own clone. `folder` is the user's answer, and is remembered if it is right.
 */
export async function sourceFileOf(
	{ host, vault }: Workspace,
	wiki: string,
	path: string,
	folder?: string,
): Promise<string | undefined> {
	const { source } = (await readSettings(vault, wiki)) ?? {};
	if (!source) throw new Failure(`There is no wiki in "${wiki}".`);
	const key = 'id' in source ? source.id : `${source.url} ${source.folder ?? ''}`;
	const typed =
		folder &&
		resolve(
			vault.root,
			folder.replace(/^~(?=$|[/\\])/, () => host.folders.home),
		);
	const given = typed ?? (await pathOfSource(host, key));
	const root = given && (await host.disk.realPath(given));
	if (!root && !typed) return undefined;
	// A note is text that anyone may have written, so it names only what lies within the source.
	const file = root && (await host.disk.realPath(join(root, path)));
	if (!root || !file || !join(file, '/').startsWith(join(root, '/')))
		throw new Failure(
			`${path} is not in ${given}; check the folder, or refresh the wiki if the file has moved.`,
		);
	if (typed) await rememberSource(host, key, root);
	return file;
}
