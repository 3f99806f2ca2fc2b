import type { Command, PluginManifest, SettingDefinitionItem } from 'obsidian';
import { Events } from './events';

export class Plugin {
	app;
	manifest: PluginManifest;
	#cleanups: (() => unknown)[] = [];

	constructor(app, manifest: PluginManifest) {
		this.app = app;
		this.manifest = manifest;
	}

	onload() {}

	onunload() {}

	unload() {
		for (const cleanup of this.#cleanups.splice(0)) cleanup();
		this.onunload();
	}

	register(cleanup: () => unknown) {
		this.#cleanups.push(cleanup);
	}

	registerEvent(reference) {
		this.register(reference.off);
	}

	registerInterval(id: number) {
		this.register(() => clearInterval(id));
	}

	registerDomEvent(target, type: string, listener) {
		target.addEventListener(type, listener);
		this.register(() => target.removeEventListener(type, listener));
	}

	addCommand(command: Command) {
		const { id, name } = this.manifest;
		const prefixed = { ...command, id: `${id}:${command.id}`, name: `${name}: ${command.name}` };
		if (this.app.commands.has(prefixed.id)) throw new Error(`Two commands have the id ${prefixed.id}.`);
		this.app.commands.set(prefixed.id, prefixed);
		this.register(() => this.app.commands.delete(prefixed.id));
		return prefixed;
	}

	registerMarkdownPostProcessor(processor) {
		this.registerEvent(this.app.workspace.on('post-process', processor));
		return processor;
	}

	registerEditorExtension(extension) {
		const { editorExtensions } = this.app.workspace;
		editorExtensions.add(extension);
		this.register(() => editorExtensions.delete(extension));
	}

	registerView(type: string, create) {
		const { viewTypes } = this.app.workspace;
		if (viewTypes.has(type)) throw new Error(`Attempting to register an existing view type "${type}"`);
		viewTypes.set(type, create);
		this.register(() => viewTypes.delete(type));
	}

	addRibbonIcon(_icon: string, title: string, onClick) {
		const ribbon = document.querySelector('.side-dock-ribbon');
		const button = ribbon.createEl('button', { text: '☰', attr: { 'aria-label': title } });
		// Or the menu would take this click for one beside it.
		button.onclick = (event) => (event.stopPropagation(), onClick(event));
		this.register(() => button.remove());
		return button;
	}

	addStatusBarItem() {
		const item = document.querySelector('.status-bar').createDiv('status-bar-item');
		this.register(() => item.remove());
		return item;
	}

	addSettingTab(tab: PluginSettingTab) {
		tab.update();
		this.app.setting.tabs.set(this.manifest.id, tab);
		this.register(() => this.app.setting.tabs.delete(this.manifest.id));
	}

	/** Null before the first save; undefined for a file that is not JSON. */
	async loadData() {
		const text = await this.app.vault.adapter.read(`${this.manifest.dir}/data.json`).catch(() => 'null');
		try {
			return JSON.parse(text);
		} catch {
			return undefined;
		}
	}

	saveData(data: unknown) {
		return this.app.vault.adapter.write(`${this.manifest.dir}/data.json`, JSON.stringify(data, null, 2));
	}
}

export class PluginSettingTab {
	app;
	plugin;
	containerEl = createDiv('vertical-tab-content');
	settingItems: SettingDefinitionItem[] = [];

	constructor(app, plugin: Plugin) {
		this.app = app;
		this.plugin = plugin;
	}

	getSettingDefinitions(): SettingDefinitionItem[] {
		return [];
	}

	update() {
		this.settingItems = this.getSettingDefinitions();
		this.#drawn = this.#visibility();
		if (this.containerEl.isConnected) this.app.setting.draw(this);
	}

	/** Obsidian shows and hides the rows in place. */
	refreshDomState() {
		if (this.#drawn !== this.#visibility()) this.update();
	}

	#drawn = '';

	#visibility() {
		const items = this.settingItems.flatMap((item) => item.items ?? item);
		return items.map(({ visible }) => (typeof visible === 'function' ? visible() : visible)).join();
	}

	getControlValue(key: string) {
		if (!(key in this.plugin.settings)) throw new Error(`No setting is called ${key}.`);
		return this.plugin.settings[key];
	}

	async setControlValue(key: string, value: unknown) {
		this.plugin.settings[key] = value;
		await this.plugin.saveData(this.plugin.settings);
	}
}

/** Kept in local storage, as in Obsidian, so that it survives a reload and is not in the vault. */
export class SecretStorage extends Events {
	setSecret(id: string, secret: string) {
		if (!/^[a-z0-9-]+$/.test(id))
			throw new Error('A secret needs an id of lowercase letters, digits and dashes.');
		localStorage.setItem(`secret:${id}`, secret);
	}

	getSecret(id: string) {
		return localStorage.getItem(`secret:${id}`);
	}
}
