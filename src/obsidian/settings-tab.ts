import { PluginSettingTab } from 'obsidian';
import { advancedGroup } from './setting-groups/advanced';
import { levelsGroup } from './setting-groups/levels';
import { modelGroup } from './setting-groups/model';
import { tokensGroup } from './setting-groups/tokens';
import { wikisGroup } from './setting-groups/wikis';
import type { SettingGroup, WikiPlugin } from './settings';

const GROUPS: ((plugin: WikiPlugin, tab: PluginSettingTab) => SettingGroup)[] = [
	// In the order of the tab.
	modelGroup,
	wikisGroup,
	levelsGroup,
	tokensGroup,
	advancedGroup,
];

export class SettingsTab extends PluginSettingTab {
	override icon = 'book-open';

	constructor(private readonly owner: WikiPlugin) {
		super(owner.app, owner);
	}

	override getSettingDefinitions(): SettingGroup[] {
		return GROUPS.map((group) => group(this.owner, this));
	}
}
