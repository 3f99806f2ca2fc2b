import { debounce, TFolder } from 'obsidian';
import { folderError, INDEX_NOTE } from '../api/options';
import { inside } from '../base/vault-path';
import type { CommandPlugin } from './commands/wiki-command';
import { wikisFolder } from './settings';
import { isInWikisFolder } from './wiki-folders';

/** Time for Obsidian to finish updating links after a rename. */
const SETTLE_MILLISECONDS = 1500;

/** Keeps what wikis share in step when the user deletes, renames or moves their folders. */
export function followFolders(plugin: CommandPlugin): void {
	const { vault } = plugin.app;
	const hasIndex = () => vault.getFileByPath(inside(wikisFolder(plugin.settings), INDEX_NOTE)) !== null;
	const tidy = debounce(
		() => hasIndex() && plugin.withRunner((runner) => runner.tidy()),
		SETTLE_MILLISECONDS,
		true,
	);
	plugin.register(() => tidy.cancel());
	plugin.registerEvent(
		vault.on('delete', (file) => {
			if (file instanceof TFolder && isInWikisFolder(file.path, plugin.settings)) tidy();
		}),
	);
	plugin.registerEvent(
		vault.on('rename', (file, from) => {
			if (!(file instanceof TFolder)) return;
			const hasMoved = followWikisFolder(plugin, from, file.path);
			if (hasMoved || [from, file.path].some((path) => isInWikisFolder(path, plugin.settings))) tidy();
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
