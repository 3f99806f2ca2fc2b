import { rankBy } from '../../base/collections';
import { folderOf, inside, isWithin, nameOf } from '../../base/vault-path';
import type { VaultFiles } from '../../host/ports';
import { pageId, parseId } from '../../wiki/ids';
import { CONCEPTS_FOLDER, INDEX_NOTE, SETTINGS_NOTE } from '../../wiki/paths';
import { isBlank } from '../merge';
import { readNotes } from '../note-index';
import { findTrailer } from '../trailer';
import { searchVault } from './find-wikis';
import { REGISTRY } from './registry';

// The user may have renamed or left behind what the wikis share. `folder` is the wikis' folder.

export const INDEX = pageId('index');

export const isConceptPage = (text: string, path: string): boolean =>
	parseId(findTrailer(text, path)?.trailer.id ?? INDEX).type === 'concept';

/** The index's path, or where it is to be written. */
export async function findIndex(vault: VaultFiles, folder: string): Promise<string> {
	const usual = inside(folder, INDEX_NOTE);
	const text = await vault.read(usual);
	if (text !== null && findTrailer(text, usual)) return usual;
	const below = folder === '' ? [] : await filesBesideWikis(vault, folder);
	const notes = await readNotes(vault, [...(await vault.list(folder)).files, ...below]);
	const empty = notes.flatMap((note) => (isBlank(note.text) ? note.path : []));
	const found = rankBy(notes, ({ path }) => -path.length).flatMap((note) => {
		const trailer = findTrailer(note.text, note.path)?.trailer;
		return trailer?.id === INDEX ? { path: note.path, written: trailer.path } : [];
	});
	const index = found.find(({ path, written }) => path === written) ?? found[0];
	// Beside an index that was emptied, this one is a copy.
	if (index) return empty.includes(index.written) ? index.written : index.path;
	// The setting for the wikis' folder has changed, and the index was left where it was.
	return (text === null && (await searchVault(vault, folder)).indexes[0]) || usual;
}

/** The concepts' folder, or where it is to be made. */
export async function findConceptsFolder(vault: VaultFiles, folder: string): Promise<string> {
	const usual = inside(folder, CONCEPTS_FOLDER);
	const { files } = await vault.list(usual);
	if (files.includes(inside(usual, REGISTRY))) return usual;
	const others = await filesBesideWikis(vault, folder);
	const registry = others.find((path) => nameOf(path) === REGISTRY);
	if (registry) return folderOf(registry);
	// YAML files often do not sync. At the vault's root, there are too many notes to look into.
	const notes = files.length > 0 || folder === '' ? [] : await readNotes(vault, others);
	const page = notes.find(({ path, text }) => isConceptPage(text, path));
	if (page) return folderOf(page.path);
	const home = folderOf(await findIndex(vault, folder));
	return home === folder || isWithin(home, folder) ? usual : findConceptsFolder(vault, home);
}

/** What is directly in each folder that is no wiki. */
async function filesBesideWikis(vault: VaultFiles, folder: string): Promise<string[]> {
	const folders = (await vault.list(folder)).folders.filter((path) => !nameOf(path).startsWith('.'));
	const listed = await Promise.all(folders.sort().map((path) => vault.list(path)));
	return listed.flatMap(({ files }) => (files.map(nameOf).includes(SETTINGS_NOTE) ? [] : files.sort()));
}
