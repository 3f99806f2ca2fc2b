import { join } from 'pathe';
import { memoize } from '../base/memoize';
import { Concepts } from '../vault/library/concepts';
import { findIndex } from '../vault/library/find-library';
import { wikiFolders } from '../vault/library/find-wikis';
import { linkStyleIn } from '../vault/relink';
import { readSettings } from '../vault/wiki-settings';
import type { Workspace } from '../vault/workspace';
import { pathOfSource } from './local-sources';

export type Library = Awaited<ReturnType<typeof readLibrary>>;

/** The vault's wikis and what they share. It is read once for all the wikis of a run or a check. */
export async function readLibrary({ host, vault, folder, links }: Workspace, pace: () => Promise<void>) {
	const wikis = await wikiFolders(vault, folder);
	const concepts = await Concepts.of(vault, folder, pace);
	return {
		wikis,
		concepts,
		indexPath: await findIndex(vault, folder),
		links: links ?? (await linkStyleIn(vault, folder)),
		/** On disk, and never part of a source. */
		folders: [...(folder ? [folder] : []), ...wikis, concepts.folder].map((path) => join(vault.root, path)),
		settingsOf: memoize((wiki) => readSettings(vault, wiki)),
		pathOfSource: memoize((id) => pathOfSource(host, id)),
	};
}
