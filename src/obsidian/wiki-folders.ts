import type { TAbstractFile, Vault } from 'obsidian';
import { SETTINGS_NOTE } from '../vault/wiki-paths';
import { wikisFolder, type Settings } from './settings';

/** The folder of the wiki that a note or folder is in, or is. */
export function wikiAround(file: TAbstractFile | null, settings: Settings): string | null {
	if (!file) return null;
	return isWiki(file, settings) ? file.path : wikiAround(file.parent, settings);
}

export function hasWikis(vault: Vault, settings: Settings): boolean {
	return vault.getAllFolders().some((folder) => isWiki(folder, settings));
}

function isWiki({ vault, path, parent }: TAbstractFile, settings: Settings): boolean {
	// On a disk that ignores case, the setting and the folder can differ in it.
	const inWikisFolder = parent?.path.toLowerCase() === (wikisFolder(settings) || '/').toLowerCase();
	return inWikisFolder && vault.getFileByPath(`${path}/${SETTINGS_NOTE}`) !== null;
}
