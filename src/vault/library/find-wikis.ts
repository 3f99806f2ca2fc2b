import { rankBy, unique } from '../../base/collections';
import { folded, folderOf, inside, isWithin, nameOf } from '../../base/vault-path';
import type { VaultFiles } from '../../host/ports';
import { OVERVIEW } from '../../wiki/ids';
import { INDEX_NOTE, SETTINGS_NOTE, STATE_FOLDER } from '../../wiki/paths';
import { filesUnder, readNotes } from '../note-index';
import { findTrailer, type Trailer } from '../trailer';

const NOT_SEARCHED = /^\.|^node_modules$/;

export interface FoundWiki {
	project: string;
	folder: string;
	overview?: { path: string; text: string; trailer: Trailer };
}

/**
 * The wikis of the library in `home`, wherever they are in the vault. A vault has one library, unless `home` and
 * another folder each have an index: then each has the wikis below it.
 */
export async function wikiFolders(vault: VaultFiles, home: string): Promise<string[]> {
	const { wikis, indexes } = await searchVault(vault, home);
	if ((await vault.read(inside(home, INDEX_NOTE))) === null) return wikis;
	const libraries = rankBy([home, ...indexes.map(folderOf)], ({ length }) => length);
	return wikis.filter((wiki) => (libraries.find((folder) => isWithin(wiki, folder)) ?? home) === home);
}

/** Every wiki and index of ours, but for the user's copies. */
export async function searchVault(vault: VaultFiles, home: string) {
	const [wikis, indexes] = [[] as string[], [] as string[]];
	const visit = async (folder: string): Promise<void> => {
		const { files, folders } = await vault.list(folder);
		if (folder !== '' && folder !== home && (await isWiki(folder, files, folders)))
			return void wikis.push(folder);
		const index = inside(folder, INDEX_NOTE);
		if (files.includes(index) && (await isOriginal(vault, index))) indexes.push(index);
		const below = folders.filter((path) => !NOT_SEARCHED.test(nameOf(path)) && folded(path) !== folded(home));
		await Promise.all(below.map(visit));
	};
	const isWiki = async (folder: string, files: string[], folders: string[]) => {
		const settings = inside(folder, SETTINGS_NOTE);
		const hasSettings = files.includes(settings);
		if (hasSettings && (folderOf(folder) === home || (await isOriginal(vault, settings)))) return true;
		// Its settings note was deleted or emptied.
		const overview =
			folders.includes(inside(folder, STATE_FOLDER)) &&
			(await overviewAmong(vault, await filesUnder(vault, folder)));
		return !!overview && isOriginal(vault, overview.path);
	};
	// Apart, since on a disk that ignores case the setting may spell it otherwise, and links follow the setting.
	await Promise.all(unique(['', home]).map(visit));
	return { wikis: wikis.sort(), indexes: indexes.sort() };
}

/** A note of ours that is where it was written, or has moved from there. */
async function isOriginal(vault: VaultFiles, path: string): Promise<boolean> {
	const written = findTrailer((await vault.read(path)) ?? '', path)?.trailer.path;
	return written !== undefined && (folded(written) === folded(path) || (await vault.read(written)) === null);
}

/** The wiki that was in this folder, and has been moved since its last run. */
export async function movedFrom(
	vault: VaultFiles,
	home: string,
	former: string,
): Promise<string | undefined> {
	const paths = (await wikiFolders(vault, home)).map((wiki) => inside(wiki, SETTINGS_NOTE));
	const settings = (await readNotes(vault, paths)).find(({ path, text }) => {
		const trailer = findTrailer(text, path)?.trailer;
		return trailer && [folderOf(trailer.path), ...(trailer.formerFolders ?? [])].includes(former);
	});
	return settings && folderOf(settings.path);
}

export async function findWikis(vault: VaultFiles, home: string): Promise<FoundWiki[]> {
	const found: FoundWiki[] = [];
	for (const folder of await wikiFolders(vault, home)) {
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
