import { PluginSettingTab, type Setting, type SettingDefinitionItem } from 'obsidian';
import { DEFAULT_BASE_URL } from '../model/model';
import type { Level } from '../plan/choices';
import { DEFAULT_FOLDER, folderFault } from '../vault/wiki-paths';
import { drawConnectionTest, drawModelChoice } from './model-rows';
import {
	baseUrlFault,
	isConcurrency,
	isLevel,
	MAX_CONCURRENCY,
	type Settings,
	type TechnologyLevel,
	type WikiPlugin,
} from './settings';

type Section = SettingDefinitionItem<keyof Settings>;

const LEVEL_NAMES: Record<Level, string> = {
	beginner: 'Beginner',
	intermediate: 'Intermediate',
	advanced: 'Advanced',
};

export class SettingsTab extends PluginSettingTab {
	override icon = 'book-open';

	constructor(private readonly owner: WikiPlugin) {
		super(owner.app, owner);
	}

	override getSettingDefinitions(): Section[] {
		return [this.model(), this.wikis(), this.levels()];
	}

	private wikis(): Section {
		return {
			type: 'group',
			heading: 'Wikis',
			items: [
				{
					name: 'Folder for wikis',
					desc: 'Each project gets a folder in here. If you move this folder, change it here too.',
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

	private model(): Section {
		return {
			type: 'group',
			heading: 'Model',
			items: [
				{
					name: 'Anthropic API key',
					desc: 'Kept in secret storage on this device. Without a key, wikis hold facts only and nothing is sent.',
					control: { type: 'secret', key: 'apiKeySecret' },
				},
				{
					name: 'Base URL',
					desc: 'Where the key and your code are sent. Change it only to go through a gateway.',
					control: { type: 'text', key: 'baseUrl', placeholder: DEFAULT_BASE_URL, validate: baseUrlFault },
				},
				{
					name: 'Model',
					desc: 'Type its ID, or choose from those that your key can use.',
					render: (row) => drawModelChoice(row, this.owner),
				},
				{
					name: 'Connection',
					desc: 'Checks the address, the key and the model. It costs nothing.',
					render: (row) => drawConnectionTest(row, this.owner),
				},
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
			],
		};
	}

	private levels(): Section {
		const { technologyLevels, defaultLevel } = this.owner.settings;
		const change = (edit: () => unknown) => {
			edit();
			this.save();
			this.update();
		};
		return {
			type: 'list',
			heading: 'Knowledge level by technology',
			cls: 'codebase-wiki-levels',
			emptyState: 'Add a language or framework that you know better, or less well, than the rest.',
			items: technologyLevels.map((entry) => ({
				name: 'Technology',
				searchable: false,
				render: (row) => this.drawLevel(row, entry),
			})),
			addItem: {
				name: 'Add technology',
				action: () => {
					change(() => technologyLevels.push({ technology: '', level: defaultLevel }));
					[...this.containerEl.querySelectorAll<HTMLElement>('.codebase-wiki-levels input')].at(-1)?.focus();
				},
			},
			onDelete: (index) => change(() => technologyLevels.splice(index, 1)),
		};
	}

	private drawLevel(row: Setting, entry: TechnologyLevel): void {
		row.addText((text) => {
			text.inputEl.setAttr('aria-label', 'Technology');
			text.setPlaceholder('Python').setValue(entry.technology);
			text.onChange((technology) => {
				entry.technology = technology;
				this.save();
			});
		});
		row.addDropdown((dropdown) => {
			dropdown.selectEl.setAttr('aria-label', 'Level');
			dropdown.addOptions(LEVEL_NAMES).setValue(entry.level);
			dropdown.onChange((level) => {
				if (isLevel(level)) entry.level = level;
				this.save();
			});
		});
	}

	private save(): void {
		void this.owner.saveData(this.owner.settings);
	}
}
