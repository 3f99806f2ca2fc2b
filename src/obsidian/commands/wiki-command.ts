import { ItemView, type Modal, type TAbstractFile, TFile, TFolder } from 'obsidian';
import type { Proposal } from '../../api/proposal';
import { nameOf } from '../../base/vault-path';
import type { Job } from '../job';
import { Picker } from '../picker';
import type { Runner } from '../runner';
import type { WikiPlugin } from '../settings';
import { allWikis, hasWiki, wikiAround } from '../wiki-folders';

export type CommandPlugin = WikiPlugin & {
	/** Absent until something has needed it. */
	runner?: Runner;
	withRunner(action: (runner: Runner) => void): void;
	runJob<Plan extends Proposal>(heading: string, job: Job<Plan>): void;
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
	run(wiki: string, file: TAbstractFile | null): unknown;
}

/** A command about all wikis, which is hidden while there is none. */
export function addVaultCommand(
	plugin: WikiPlugin,
	{ run, ...command }: Pick<WikiCommand, 'id' | 'name' | 'icon'> & { run: () => unknown },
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

/** A command about the wiki of the open note or code. With neither, it takes the only wiki, or asks which. */
export function addWikiCommand(plugin: WikiPlugin, command: WikiCommand): void {
	const { id, name, icon, menu, needsNote } = command;
	plugin.addCommand({
		id,
		name,
		icon,
		checkCallback: (checking) => {
			const note = plugin.app.workspace.getActiveFile();
			const open = wikiAround(note, plugin.settings);
			const lacksNote = needsNote === 'anywhere' ? note?.extension !== 'md' : needsNote && !open;
			const { wiki: viewed } = plugin.app.workspace.getActiveViewOfType(ItemView)?.getState() ?? {};
			const current = typeof viewed === 'string' && !needsNote ? viewed : open;
			const wikis = lacksNote ? [] : current ? [current] : allWikis(plugin);
			const [first] = wikis;
			if (checking || !first) return first !== undefined;
			if (wikis.length === 1) command.run(first, open === first ? note : null);
			else new Picker(plugin.app, 'Choose a wiki', wikis, nameOf, (wiki) => command.run(wiki, null)).open();
			return true;
		},
	});
	if (menu === 'folder') addMenuItem(plugin, command, (file) => file instanceof TFolder);
	if (menu === 'note')
		addMenuItem(plugin, command, (file) => file instanceof TFile && file.extension === 'md');
}

/** On the right-click menu of each file or folder in a wiki that `fits`. */
export function addMenuItem(
	plugin: WikiPlugin,
	command: Omit<WikiCommand, 'id'>,
	fits: (file: TAbstractFile, wiki: string) => boolean,
): void {
	plugin.registerEvent(
		plugin.app.workspace.on('file-menu', (menu, file) => {
			const wiki = wikiAround(file, plugin.settings);
			if (!wiki || !fits(file, wiki)) return;
			menu.addItem((item) =>
				item
					.setTitle(command.name)
					.setIcon(command.icon)
					.onClick(() => command.run(wiki, file)),
			);
		}),
	);
}

/** The result opens a dialog in place of the one that it opened last. Unloading the plugin closes it. */
export function dialogOpener(plugin: WikiPlugin) {
	let last: Modal | undefined;
	plugin.register(() => last?.close());
	return <Opened extends Modal>(dialog: Opened): Opened => {
		last?.close();
		(last = dialog).open();
		return dialog;
	};
}
