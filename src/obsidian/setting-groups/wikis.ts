import type { PluginSettingTab } from 'obsidian';
import { DEFAULT_FOLDER, folderError } from '../../api/options';
import { folded, isWithin } from '../../base/vault-path';
import { changeLevels } from '../commands/planning';
import type { CommandPlugin } from '../commands/wiki-command';
import { LEVEL_NAMES, type SettingGroup, wikisFolder } from '../settings';
import { allWikis, hasWiki } from '../wiki-folders';

export function wikisGroup(plugin: CommandPlugin, tab: PluginSettingTab): SettingGroup {
	return {
		type: 'group',
		heading: 'Wikis',
		items: [
			{
				name: 'Folder for wikis',
				desc: 'Run “Generate wiki for repo” from the command palette, and the project gets a folder in here.',
				control: { type: 'folder', key: 'folder', placeholder: DEFAULT_FOLDER, validate: folderError },
			},
			{
				name: 'Wikis in other folders',
				desc: 'They work where they are. Moving them here also brings the index and the concepts.',
				visible: () =>
					allWikis(plugin).some((wiki) => !isWithin(folded(wiki), folded(wikisFolder(plugin.settings)))),
				render: (row) =>
					void row.addButton((button) =>
						button.setButtonText('Move them here').onClick(async () => {
							await (await import('../move-wikis')).moveWikis(plugin);
							tab.update();
						}),
					),
			},
			{
				name: 'Refresh when the commit changes',
				desc: 'Keeps the facts up to date by itself, for free. The server of a git URL is asked every five minutes.',
				visible: () => hasWiki(plugin) || plugin.settings.autoRefresh,
				control: { type: 'toggle', key: 'autoRefresh' },
			},
			{
				name: 'Knowledge level',
				desc: 'How much the prose explains, for every technology that is not listed below.',
				control: { type: 'dropdown', key: 'defaultLevel', options: LEVEL_NAMES },
			},
			{
				name: 'Rewrite for these levels',
				desc: 'Rewrites only the notes that explain a technology whose level has changed. A refresh does this too.',
				visible: () => hasWiki(plugin),
				render: (row) =>
					void row.addButton((button) =>
						button.setButtonText('Show the estimate').onClick(() => changeLevels(plugin, allWikis(plugin))),
					),
			},
		],
	};
}
