import type { PluginSettingTab } from 'obsidian';
import type { SettingGroup, WikiPlugin } from '../settings';
import { PUBLISHING_ROWS } from './publishing-rows';
import { RUN_ROWS } from './run-rows';
import { sourceRows } from './source-rows';
import { spendingRows } from './spending-rows';
import { tokensGroup } from './tokens';

/** A page of its own, so that the tab shows only what a first wiki needs. */
export function advancedGroup(plugin: WikiPlugin, tab: PluginSettingTab): SettingGroup {
	return {
		type: 'page',
		name: 'Advanced',
		desc: 'A cap on spending, economy mode, your editor, package registries, access tokens for private sources, and publishing.',
		items: [
			{ type: 'group', heading: 'Cost and limits', items: spendingRows(plugin) },
			{ type: 'group', heading: 'Runs', items: RUN_ROWS },
			{ type: 'group', heading: 'Sources', items: sourceRows(plugin) },
			tokensGroup(plugin, tab),
			{ type: 'group', heading: 'Sharing', items: PUBLISHING_ROWS },
		],
	};
}
