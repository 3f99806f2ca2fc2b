import { type TAbstractFile, TFolder } from 'obsidian';
import { SETTINGS_NOTE } from '../api/options';
import { folded, folderOf, inside } from '../base/vault-path';
import { type Settings, type WikiPlugin, wikisFolder } from './settings';

/** The folder of the wiki that a note or folder is in, or is. */
export function wikiAround(file: TAbstractFile | null, settings: Settings): string | null {
	if (!file) return null;
	return isWiki(file, settings) ? file.path : wikiAround(file.parent, settings);
}

export function allWikis({ app, settings }: WikiPlugin): string[] {
	const wikis = app.vault.getAllFolders().filter((folder) => isWiki(folder, settings));
	return wikis.map(({ path }) => path).sort();
}

export function hasWiki(plugin: WikiPlugin): boolean {
	return allWikis(plugin).length > 0;
}

/** By names alone, since it is asked often. The engine reads the notes before it writes. */
function isWiki(folder: TAbstractFile, settings: Settings): boolean {
	if (!(folder instanceof TFolder) || folder.isRoot()) return false;
	const has = (name: string) => folder.vault.getFileByPath(inside(folder.path, name)) !== null;
	// On a disk that ignores case, the setting and the folder can differ in case.
	const isAtHome = folded(folderOf(folder.path)) === folded(wikisFolder(settings));
	const hasOverview = () => folder.children.some(({ name }) => /^_.+_overview\.md$/.test(name));
	if (has(SETTINGS_NOTE)) return isAtHome || hasOverview() || has('map.canvas');
	return has('map.canvas') && hasOverview();
}
