import type { PluginSettingTab, SettingDefinition } from 'obsidian';
import { serviceOf } from '../../api/options';
import {
	baseUrlError,
	isConcurrency,
	MAX_CONCURRENCY,
	proxyAddress,
	type SettingGroup,
	type Settings,
	type WikiPlugin,
} from '../settings';
import { tokensGroup } from './lists';
import { sourceRows } from './source-rows';
import { spendingRows } from './spending-rows';

const workspaceRow = (plugin: WikiPlugin): SettingDefinition<keyof Settings> => ({
	name: 'Workspace ID',
	visible: () => serviceOf(plugin.settings.service).provider === 'anthropic',
	desc: 'Only for an Anthropic key that belongs to a person or a service account, and not to one workspace.',
	control: { type: 'text', key: 'workspaceId', placeholder: 'Usually empty' },
});

const RUN_ROWS: SettingDefinition<keyof Settings>[] = [
	{
		name: 'Requests at once',
		desc: 'More is faster, until the service limits your rate.',
		control: {
			type: 'number',
			key: 'concurrency',
			min: 1,
			max: MAX_CONCURRENCY,
			step: 1,
			validate: (count) =>
				isConcurrency(count) ? undefined : `Enter a whole number from 1 to ${MAX_CONCURRENCY}.`,
		},
	},
	{
		name: 'Sound when a run waits',
		desc: 'Plays a sound when a guided run needs a decision.',
		control: { type: 'toggle', key: 'soundWhenWaiting' },
	},
];

const NETWORK_ROWS: SettingDefinition<keyof Settings>[] = [
	{
		name: 'Proxy',
		desc: 'For all requests but those to this computer. Empty follows HTTPS_PROXY, which an app that is started from the desktop seldom has.',
		control: {
			type: 'text',
			key: 'proxy',
			placeholder: 'proxy.example.com:8080',
			validate: (typed) => baseUrlError(proxyAddress(typed)),
		},
	},
	{
		name: 'Proxy login',
		desc: 'As user:password. Kept in secret storage on this device.',
		control: { type: 'secret', key: 'proxySecret' },
	},
	{
		name: 'Hosts without the proxy',
		desc: 'With commas between them. Each covers its subdomains.',
		control: { type: 'text', key: 'noProxy', placeholder: 'example.com' },
	},
];

const PUBLISHING_ROWS: SettingDefinition<keyof Settings>[] = [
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

/** A page of its own, so that the tab shows only what a first wiki needs. */
export function advancedGroup(plugin: WikiPlugin, tab: PluginSettingTab): SettingGroup {
	return {
		type: 'page',
		name: 'Advanced',
		desc: 'A cap on spending, economy mode, your editor, package registries, access tokens for private sources, a proxy, and publishing.',
		items: [
			{ type: 'group', heading: 'Cost and limits', items: spendingRows(plugin) },
			{ type: 'group', heading: 'Runs', items: [workspaceRow(plugin), ...RUN_ROWS] },
			{ type: 'group', heading: 'Sources', items: sourceRows(plugin) },
			tokensGroup(plugin, tab),
			{ type: 'group', heading: 'Network', items: NETWORK_ROWS },
			{ type: 'group', heading: 'Sharing', items: PUBLISHING_ROWS },
		],
	};
}
