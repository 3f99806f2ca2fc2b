import { Notice } from 'obsidian';
import { folderOf } from '../base/vault-path';
import type { CommandPlugin } from './commands/wiki-command';
import { engineOf } from './engine';
import { errorMessage } from './wording';

/** Brings the wikis into the wikis' folder, through the app, which updates the links to them. */
export async function moveWikis(plugin: CommandPlugin): Promise<void> {
	const { vault, fileManager } = plugin.app;
	try {
		for (const { from, to } of await engineOf(plugin).movesIntoFolder()) {
			const [file, parent] = [vault.getAbstractFileByPath(from), folderOf(to)];
			if (vault.getAbstractFileByPath(to)) new Notice(`${from} stays where it is, since ${to} exists.`);
			else if (file) {
				if (parent && !vault.getFolderByPath(parent)) await vault.createFolder(parent);
				await fileManager.renameFile(file, to);
			}
		}
	} catch (error) {
		new Notice(errorMessage(error));
	}
}
