import { nameOf } from '../../base/vault-path';
import type { VaultFiles } from '../../host/ports';
import { OVERVIEW } from '../../wiki/ids';
import { SETTINGS_NOTE } from '../../wiki/paths';
import { filesUnder, readNotes } from '../note-index';
import { findTrailer, type Trailer } from '../trailer';

export interface FoundWiki {
	project: string;
	folder: string;
	overview?: { path: string; text: string; trailer: Trailer };
}

/** The folders in the wikis' folder that hold a settings note. */
export async function wikiFolders(vault: VaultFiles, wikis: string): Promise<string[]> {
	const found: string[] = [];
	for (const folder of (await vault.list(wikis)).folders.sort()) {
		if (
			!nameOf(folder).startsWith('.') &&
			(await vault.list(folder)).files.map(nameOf).includes(SETTINGS_NOTE)
		)
			found.push(folder);
	}
	return found;
}

export async function findWikis(vault: VaultFiles, wikis: string): Promise<FoundWiki[]> {
	const found: FoundWiki[] = [];
	for (const folder of await wikiFolders(vault, wikis)) {
		const usual = (await vault.list(folder)).files.filter((path) => path.endsWith('_overview.md'));
		const overview =
			(await overviewAmong(vault, usual)) ?? (await overviewAmong(vault, await filesUnder(vault, folder)));
		found.push({ project: nameOf(folder), folder, overview });
	}
	return found;
}

async function overviewAmong(vault: VaultFiles, paths: string[]): Promise<FoundWiki['overview']> {
	const found = (await readNotes(vault, paths)).flatMap(({ path, text }) => {
		const trailer = findTrailer(text, path)?.trailer;
		return trailer?.id === OVERVIEW ? { path, text, trailer } : [];
	});
	return found.find(({ path, trailer }) => path === trailer.path) ?? found[0];
}
