import { type TAbstractFile, TFile, TFolder } from 'obsidian';
import { nameOf } from '../../base/vault-path';
import { Picker } from '../picker';
import type { Runner } from '../runner';
import type { WikiPlugin } from '../settings';
import { allWikis, hasWiki, wikiAround } from '../wiki-folders';

export type CommandPlugin = WikiPlugin & {
	/** Absent until something has needed it. */
	runner?: Runner;
	withRunner(action: (runner: Runner) => void): void;
};

export interface WikiCommand {
	id: string;
	name: string;
	/** A Lucide icon. */
	icon: string;
	/** It is also on the right-click menu of each folder, or each note, in a wiki. */
	menu?: 'folder' | 'note';
	/** It is offered only while a note of a wiki is open, or with `anywhere`, any note. */
	needsNote?: boolean | 'anywhere';
	/** `file` is what was right-clicked, or the open note; null if the wiki was picked from a list. */
	run(wiki: string, file: TAbstractFile | null): void;
}

/** A command about all wikis, which is hidden while there is none. */
export function addVaultCommand(
	plugin: WikiPlugin,
	{ run, ...command }: Pick<WikiCommand, 'id' | 'name' | 'icon'> & { run: () => void },
): void {
	plugin.addCommand({
		...command,
		checkCallback: (checking) => {
			if (!hasWiki(plugin)) return false;
			if (!checking) run();
			return true;
		},
	});
}

/** A command about the open note's wiki. With no such note, it takes the only wiki, or asks which. */
export function addWikiCommand(plugin: WikiPlugin, command: WikiCommand): void {
	const { id, name, icon, menu, needsNote } = command;
	const { workspace } = plugin.app;
	plugin.addCommand({
		id,
		name,
		icon,
		checkCallback: (checking) => {
			const note = workspace.getActiveFile();
			const open = wikiAround(note, plugin.settings);
			const lacksNote = needsNote === 'anywhere' ? note?.extension !== 'md' : needsNote && !open;
			const wikis = lacksNote ? [] : open ? [open] : allWikis(plugin);
			const [first] = wikis;
			if (checking || !first) return first !== undefined;
			if (wikis.length === 1) command.run(first, open ? note : null);
			else new Picker(plugin.app, 'Choose a wiki', wikis, nameOf, (wiki) => command.run(wiki, null)).open();
			return true;
		},
	});
	if (!menu) return;
	plugin.registerEvent(
		workspace.on('file-menu', (items, file) => {
			const fits =
				menu === 'folder' ? file instanceof TFolder : file instanceof TFile && file.extension === 'md';
			const wiki = fits && wikiAround(file, plugin.settings);
			if (!wiki) return;
			items.addItem((item) =>
				item
					.setTitle(name)
					.setIcon(icon)
					.onClick(() => command.run(wiki, file)),
			);
		}),
	);
}
