import { PluginSettingTab } from 'obsidian';
import type { CommandPlugin } from './commands/wiki-command';
import { advancedGroup } from './setting-groups/advanced';
import { levelsGroup } from './setting-groups/lists';
import { modelGroup } from './setting-groups/model';
import { wikisGroup } from './setting-groups/wikis';
import type { SettingGroup } from './settings';

export class SettingsTab extends PluginSettingTab {
	override icon = 'book-open';

	constructor(private readonly owner: CommandPlugin) {
		super(owner.app, owner);
	}

	override async setControlValue(key: string, value: unknown): Promise<void> {
		await super.setControlValue(key, value);
		// Another folder for wikis brings up the offer to move them.
		this.refreshDomState();
	}

	override getSettingDefinitions(): SettingGroup[] {
		return [modelGroup, wikisGroup, levelsGroup, advancedGroup].map((group) => group(this.owner, this));
	}
}
