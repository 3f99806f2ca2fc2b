import { debounce, TFolder } from 'obsidian';
import { folderError, SETTINGS_NOTE } from '../api/options';
import { folderOf, isWithin, rebased } from '../base/vault-path';
import type { CommandPlugin } from './commands/wiki-command';
import { wikisFolder } from './settings';
import { allWikis } from './wiki-folders';

/** Time for Obsidian to finish updating links after a rename. */
const SETTLE_MILLISECONDS = 1500;

/** Keeps what wikis share in step when the user deletes, renames or moves their folders. */
export function followFolders(plugin: CommandPlugin): void {
	const { vault } = plugin.app;
	const tidy = debounce(() => plugin.withRunner((runner) => runner.tidy()), SETTLE_MILLISECONDS, true);
	// A folder that is deleted no longer tells what it held.
	let wikis = allWikis(plugin);
	const heldWiki = (folder: string) => wikis.some((wiki) => wiki === folder || isWithin(wiki, folder));
	plugin.registerEvent(
		vault.on('create', (file) => {
			if (file.name === SETTINGS_NOTE) wikis.push(folderOf(file.path));
		}),
	);
	plugin.register(() => tidy.cancel());
	plugin.registerEvent(
		vault.on('delete', (file) => {
			if (file instanceof TFolder && heldWiki(file.path)) tidy();
		}),
	);
	plugin.registerEvent(
		vault.on('rename', (file, from) => {
			if (!(file instanceof TFolder)) return;
			const hasMoved = followWikisFolder(plugin, from, file.path);
			if (!hasMoved && !heldWiki(from)) return;
			wikis = wikis.map((wiki) => rebased(wiki, from, file.path));
			tidy();
		}),
	);
}

function followWikisFolder(plugin: CommandPlugin, from: string, to: string): boolean {
	const folder = wikisFolder(plugin.settings);
	const moved = to + folder.slice(from.length);
	if (!`${folder}/`.startsWith(`${from}/`) || folderError(moved)) return false;
	plugin.settings.folder = moved;
	void plugin.saveData(plugin.settings);
	return true;
}
