import { Notice } from 'obsidian';
import { DEFAULT_FOLDER, folderFault } from '../../vault/wiki-paths';
import { changeLevels } from '../commands/guidance';
import type { CommandPlugin } from '../commands/wiki-command';
import { EDITORS } from '../editors';
import { LEVEL_NAMES, type SettingGroup } from '../settings';
import { allWikis } from '../wiki-folders';

export function wikisGroup(plugin: CommandPlugin): SettingGroup {
	return {
		type: 'group',
		heading: 'Wikis',
		items: [
			{
				name: 'Editor',
				desc: 'Where “Open in editor” opens quoted code.',
				control: {
					type: 'dropdown',
					key: 'editor',
					options: Object.fromEntries(Object.entries(EDITORS).map(([id, { name }]) => [id, name])),
				},
			},
			{
				name: 'Folder for wikis',
				desc: 'Each project gets a folder in here.',
				control: { type: 'folder', key: 'folder', placeholder: DEFAULT_FOLDER, validate: folderFault },
			},
			{
				name: 'Sound when a run waits',
				desc: 'A guided run chimes when it has done its work and needs a decision.',
				control: { type: 'toggle', key: 'soundWhenWaiting' },
			},
			{
				name: 'Knowledge level',
				desc: 'How much the prose explains, for every technology that is not listed below.',
				control: { type: 'dropdown', key: 'defaultLevel', options: LEVEL_NAMES },
			},
			{
				name: 'Rewrite for these levels',
				desc: 'Only the notes that explain a technology whose level has changed. A refresh does this too.',
				render: (row) =>
					void row.addButton((button) =>
						button.setButtonText('Show the estimate').onClick(() => {
							const wikis = allWikis(plugin);
							if (wikis.length > 0) changeLevels(plugin, wikis);
							else new Notice('There is no wiki yet. These levels hold for the first one.');
						}),
					),
			},
		],
	};
}
