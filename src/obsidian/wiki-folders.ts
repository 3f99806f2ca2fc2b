import type { TAbstractFile } from 'obsidian';
import { SETTINGS_NOTE } from '../api/options';
import { folderOf } from '../base/vault-path';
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

/** Directly in it. On a disk that ignores case, the setting and the folder can differ in case. */
export function isInWikisFolder(path: string, settings: Settings): boolean {
	return path !== '/' && folderOf(path).toLowerCase() === wikisFolder(settings).toLowerCase();
}

function isWiki({ vault, path }: TAbstractFile, settings: Settings): boolean {
	return isInWikisFolder(path, settings) && vault.getFileByPath(`${path}/${SETTINGS_NOTE}`) !== null;
}
