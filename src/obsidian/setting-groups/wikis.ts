import { DEFAULT_FOLDER, folderFault } from '../../vault/wiki-paths';
import { EDITORS } from '../editors';
import { LEVEL_NAMES, type SettingGroup } from '../settings';

export function wikisGroup(): SettingGroup {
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
				name: 'Knowledge level',
				desc: 'How much the prose explains, for every technology that is not listed below.',
				control: { type: 'dropdown', key: 'defaultLevel', options: LEVEL_NAMES },
			},
		],
	};
}
