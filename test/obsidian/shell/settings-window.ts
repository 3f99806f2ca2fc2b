import type {
	SettingControl,
	SettingDefinition,
	SettingDefinitionList,
	SettingDefinitionPage,
} from 'obsidian';
import { Setting } from '../double/components';
import { installDomHelpers } from '../double/dom';
import type { PluginSettingTab } from '../double/plugin';
import { SecretComponent } from '../double/secret-component';

/** Settings open in a window of their own. `open` and `openTabById` mirror Obsidian's undocumented `app.setting`. */
export class SettingsWindow {
	tabs = new Map<string, PluginSettingTab>();
	#window: Window | null = null;
	/** The name of the sub-page that is open. */
	#page?: string;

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
		this.#page = undefined;
		const sidebar = body.createDiv('vertical-tab-header');
		sidebar.createDiv({ cls: 'vertical-tab-header-group-title', text: 'Community plugins' });
		sidebar.createDiv({ cls: 'vertical-tab-nav-item', text: tab.plugin.manifest.name });
		body.append(tab.containerEl);
		tab.update();
	}

	draw(tab: PluginSettingTab) {
		tab.containerEl.empty();
		const goTo = (name?: string) => {
			this.#page = name;
			this.draw(tab);
		};
		const page = tab.settingItems.find(
			(item) => 'type' in item && item.type === 'page' && item.name === this.#page,
		) as SettingDefinitionPage;
		if (page)
			addIconButton(new Setting(tab.containerEl).setName(page.name).setHeading(), '‹', 'Back', () => goTo());
		for (const item of page?.items ?? tab.settingItems) {
			if (!('type' in item)) drawRow(tab, tab.containerEl, item);
			else if (item.type === 'page') drawPageEntry(tab, item, () => goTo(item.name));
			else drawGroup(tab, item as SettingDefinitionList);
		}
	}
}

function drawPageEntry(tab: PluginSettingTab, { name, desc }: SettingDefinitionPage, open: () => void) {
	const row = new Setting(tab.containerEl.createDiv('setting-items')).setName(name).setDesc(desc ?? '');
	addIconButton(row, '›', name, open);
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
		if (!isVisible(item)) return;
		const row = drawRow(tab, listEl, item as SettingDefinition);
		if (group.onDelete) addIconButton(row, '×', 'Delete', () => group.onDelete(index));
	});
}

const isVisible = ({ visible = true }) => (typeof visible === 'function' ? visible() : visible);

function addIconButton(row: Setting, text: string, label: string, action) {
	const button = row.controlEl.createEl('button', {
		cls: 'clickable-icon',
		text,
		attr: { 'aria-label': label },
	});
	button.onclick = () => action(button);
}

function drawRow(tab: PluginSettingTab, parent: HTMLElement, definition: SettingDefinition) {
	if (definition.action) throw new Error('The double has no actions.');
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
