import type { PluginSettingTab, Setting } from 'obsidian';
import { isLevel, LEVEL_NAMES, type SettingGroup, type TechnologyLevel, type WikiPlugin } from '../settings';

export function levelsGroup(plugin: WikiPlugin, tab: PluginSettingTab): SettingGroup {
	const { technologyLevels } = plugin.settings;
	const save = () => void plugin.saveData(plugin.settings);
	const change = (edit: () => unknown) => {
		edit();
		save();
		tab.update();
	};
	return {
		type: 'list',
		heading: 'Knowledge level by technology',
		cls: 'codebase-wiki-levels',
		emptyState: 'Add a language or framework that you know better, or less well, than the rest.',
		items: technologyLevels.map((entry) => ({
			name: 'Technology',
			searchable: false,
			render: (row) => drawLevel(row, entry, save),
		})),
		addItem: {
			name: 'Add technology',
			action: () => {
				change(() => technologyLevels.push({ technology: '', level: plugin.settings.defaultLevel }));
				[...tab.containerEl.querySelectorAll<HTMLElement>('.codebase-wiki-levels input')].at(-1)?.focus();
			},
		},
		onDelete: (index) => change(() => technologyLevels.splice(index, 1)),
	};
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
