import { type PluginSettingTab, SecretComponent, type Setting } from 'obsidian';
import { typedTokenHost } from '../../api/options';
import {
	type HostToken,
	isLevel,
	LEVEL_NAMES,
	type SettingGroup,
	type TechnologyLevel,
	type WikiPlugin,
} from '../settings';

const EXAMPLE = 'github.com';

interface List<Entry> {
	heading: string;
	cls: string;
	emptyState: string;
	entries: Entry[];
	rowName: string;
	draw: (row: Setting, entry: Entry, save: () => void) => void;
	addName: string;
	newEntry: () => Entry;
}

/** A setting to which the user adds rows. */
function listGroup<Entry>(plugin: WikiPlugin, tab: PluginSettingTab, list: List<Entry>): SettingGroup {
	const { entries, rowName, draw, addName, newEntry, ...shown } = list;
	const save = () => void plugin.saveData(plugin.settings);
	const change = (edit: () => unknown) => {
		edit();
		save();
		tab.update();
	};
	const add = () => {
		change(() => entries.push(newEntry()));
		[...tab.containerEl.querySelectorAll<HTMLElement>(`.${shown.cls} input`)].at(-1)?.focus();
	};
	return {
		type: 'list',
		...shown,
		items: entries.map((entry) => ({
			name: rowName,
			searchable: false,
			render: (row) => draw(row, entry, save),
		})),
		addItem: { name: addName, action: add },
		onDelete: (index) => change(() => entries.splice(index, 1)),
	};
}

export function levelsGroup(plugin: WikiPlugin, tab: PluginSettingTab): SettingGroup {
	return listGroup(plugin, tab, {
		heading: 'Knowledge level by technology',
		cls: 'codebase-wiki-levels',
		emptyState: 'Add a language or framework that you know better, or less well, than the rest.',
		entries: plugin.settings.technologyLevels,
		rowName: 'Technology',
		draw: drawLevel,
		addName: 'Add technology',
		newEntry: () => ({ technology: '', level: plugin.settings.defaultLevel }),
	});
}

function drawLevel(row: Setting, entry: TechnologyLevel, save: () => void): void {
	row.addText((text) => {
		text.inputEl.setAttr('aria-label', 'Technology');
		text.setPlaceholder('Python').setValue(entry.technology);
		text.onChange((technology) => {
			entry.technology = technology;
			save();
		});
	});
	row.addDropdown((dropdown) => {
		dropdown.selectEl.setAttr('aria-label', 'Level');
		dropdown.addOptions(LEVEL_NAMES).setValue(entry.level);
		dropdown.onChange((level) => {
			if (isLevel(level)) entry.level = level;
			save();
		});
	});
}

export function tokensGroup(plugin: WikiPlugin, tab: PluginSettingTab): SettingGroup {
	return listGroup(plugin, tab, {
		heading: 'Access tokens',
		cls: 'codebase-wiki-tokens',
		emptyState:
			'For private repositories and packages. Each is kept in secret storage, and sent to its host alone.',
		entries: plugin.settings.hostTokens,
		rowName: 'Host and token',
		draw: (row, entry, save) => drawToken(row, entry, save, plugin),
		addName: 'Add access token',
		newEntry: () => ({ host: '', secret: null }),
	});
}

function drawToken(row: Setting, entry: HostToken, save: () => void, plugin: WikiPlugin): void {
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
