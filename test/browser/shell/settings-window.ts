import type { SettingControl, SettingDefinition, SettingDefinitionList } from 'obsidian';
import { Setting } from '../double/components';
import { installDomHelpers } from '../double/dom';
import type { PluginSettingTab } from '../double/plugin';
import { SecretComponent } from '../double/secret-component';

/** Settings open in a window of their own. `open` and `openTabById` mirror Obsidian's undocumented `app.setting`. */
export class SettingsWindow {
	tabs = new Map<string, PluginSettingTab>();
	#window: Window | null = null;

	open() {
		if (this.#window && !this.#window.closed) return;
		this.#window = window.open('', '', 'popup,width=900,height=1000');
		installDomHelpers(this.#window);
		const { head, body } = this.#window.document;
		for (const sheet of document.querySelectorAll('style')) head.append(sheet.cloneNode(true));
		body.addClass('settings-window');
	}

	openTabById(id: string) {
		const tab = this.tabs.get(id);
		const { body } = this.#window.document;
		body.empty();
		const sidebar = body.createDiv('vertical-tab-header');
		sidebar.createDiv({ cls: 'vertical-tab-header-group-title', text: 'Community plugins' });
		sidebar.createDiv({ cls: 'vertical-tab-nav-item', text: tab.plugin.manifest.name });
		body.append(tab.containerEl);
		tab.update();
	}

	draw(tab: PluginSettingTab) {
		tab.containerEl.empty();
		for (const item of tab.settingItems) {
			if (!('type' in item)) drawRow(tab, tab.containerEl, item);
			else if (item.type === 'page') throw new Error('The double has no settings pages.');
			else drawGroup(tab, item as SettingDefinitionList);
		}
	}
}

function drawGroup(tab: PluginSettingTab, group: SettingDefinitionList) {
	const groupEl = tab.containerEl.createDiv({ cls: ['setting-group', group.cls ?? ''] });
	if (group.heading) {
		const heading = new Setting(groupEl).setName(group.heading).setHeading();
		if (group.addItem) addIconButton(heading, '+', group.addItem.name, group.addItem.action);
	}
	const listEl = groupEl.createDiv('setting-items');
	if (!group.items?.length && group.emptyState) new Setting(listEl).setDesc(group.emptyState);
	group.items?.forEach((item, index) => {
		const row = drawRow(tab, listEl, item as SettingDefinition);
		if (group.onDelete) addIconButton(row, '×', 'Delete', () => group.onDelete(index));
	});
}

function addIconButton(row: Setting, text: string, label: string, action) {
	const button = row.controlEl.createEl('button', {
		cls: 'clickable-icon',
		text,
		attr: { 'aria-label': label },
	});
	button.onclick = () => action(button);
}

function drawRow(tab: PluginSettingTab, parent: HTMLElement, definition: SettingDefinition) {
	if (definition.action || 'visible' in definition)
		throw new Error('The double has no actions or hidden rows.');
	const row = new Setting(parent).setName(definition.name).setDesc(definition.desc ?? '');
	if (definition.control) drawControl(tab, row, definition.control);
	definition.render?.(row, undefined);
	return row;
}

function drawControl(tab: PluginSettingTab, row: Setting, control: SettingControl) {
	const value = tab.getControlValue(control.key) ?? control.defaultValue;
	const validate = async (candidate) => {
		const message = await control.validate?.(candidate as never);
		row.setErrorMessage(message || null);
		return !message;
	};
	const save = async (candidate) => {
		if (await validate(candidate)) await tab.setControlValue(control.key, candidate);
	};
	void validate(value);

	if (control.type === 'text' || control.type === 'folder') {
		row.addText((text) =>
			text
				.setPlaceholder(control.placeholder ?? '')
				.setValue(value)
				.onChange(save),
		);
	} else if (control.type === 'number') {
		row.addText((text) => {
			text.inputEl.setAttrs({ type: 'number', min: control.min, max: control.max, step: control.step });
			text.setValue(String(value)).onChange((typed) => save(Number(typed)));
		});
	} else if (control.type === 'dropdown') {
		row.addDropdown((dropdown) => dropdown.addOptions(control.options).setValue(value).onChange(save));
	} else if (control.type === 'toggle') {
		row.addToggle((toggle) => toggle.setValue(value).onChange(save));
	} else if (control.type === 'secret') {
		new SecretComponent(tab.app, row.controlEl).setValue(value ?? '').onChange(save);
	} else {
		throw new Error(`The double has no ${control.type} control.`);
	}
}
