import { type PluginSettingTab, SecretComponent, type Setting } from 'obsidian';
import { typedTokenHost } from '../../api/options';
import type { HostToken, SettingGroup, WikiPlugin } from '../settings';

const EXAMPLE = 'github.com';

export function tokensGroup(plugin: WikiPlugin, tab: PluginSettingTab): SettingGroup {
	const { hostTokens } = plugin.settings;
	const change = (edit: () => unknown) => {
		edit();
		void plugin.saveData(plugin.settings);
		tab.update();
	};
	return {
		type: 'list',
		heading: 'Access tokens',
		cls: 'codebase-wiki-tokens',
		emptyState:
			'For private repositories and packages. Each is kept in secret storage, and sent to its host alone.',
		items: hostTokens.map((entry) => ({
			name: 'Host and token',
			searchable: false,
			render: (row) => drawToken(row, entry, plugin),
		})),
		addItem: {
			name: 'Add access token',
			action: () => {
				change(() => hostTokens.push({ host: '', secret: null }));
				[...tab.containerEl.querySelectorAll<HTMLElement>('.codebase-wiki-tokens input')].at(-1)?.focus();
			},
		},
		onDelete: (index) => change(() => hostTokens.splice(index, 1)),
	};
}

function drawToken(row: Setting, entry: HostToken, plugin: WikiPlugin): void {
	const save = () => void plugin.saveData(plugin.settings);
	row.addText((text) => {
		text.inputEl.setAttr('aria-label', 'Host');
		text.setPlaceholder(EXAMPLE).setValue(entry.host);
		text.onChange((typed) => {
			const host = typedTokenHost(typed);
			row.setErrorMessage(host || !typed.trim() ? null : `Enter only the host here, such as ${EXAMPLE}.`);
			// What is no host may be the token itself, which must not reach the vault.
			entry.host = host ?? '';
			save();
		});
	});
	row.addComponent((element) =>
		new SecretComponent(plugin.app, element).setValue(entry.secret ?? '').onChange((secret) => {
			entry.secret = secret || null;
			save();
		}),
	);
}
