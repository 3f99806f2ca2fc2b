import type { SettingDefinition } from 'obsidian';
import type { Settings } from '../settings';

export const PUBLISHING_ROWS: SettingDefinition<keyof Settings>[] = [
	{
		name: 'Links between notes',
		desc: 'Relative Markdown links also work on GitHub. The next refresh changes all wikis, at no cost.',
		control: {
			type: 'dropdown',
			key: 'links',
			options: { keep: 'As they are', wikilinks: 'Wikilinks', relative: 'Relative Markdown links' },
		},
	},
	{
		name: 'Publishing',
		desc: 'Adds a command that commits wikis to a branch of the vault’s git repository. Pushing takes an access token.',
		control: { type: 'toggle', key: 'publishing' },
	},
];
