// The page: a small Obsidian that loads the plugin from the vault, if the vault has it.
import * as editorSearch from '@codemirror/search';
import * as editorState from '@codemirror/state';
import * as editorView from '@codemirror/view';
import { connectToNode } from '../bridge/node-modules';
import { installDomHelpers } from '../double/dom';
import { openEditor } from '../double/editor';
import { MetadataCache } from '../double/metadata-cache';
import * as obsidian from '../double/obsidian';
import { SecretStorage } from '../double/plugin';
import { FileManager, Vault } from '../double/vault';
import { CommandPalette } from './command-palette';
import { readDiagram } from './diagrams';
import { showFileTree } from './file-tree';
import { SettingsWindow } from './settings-window';
import { Workspace } from './workspace';

const PLUGIN_ID = 'codebase-wiki';

/** Reading a name that is not there throws, so that a gap in the double cannot pass for `undefined`. */
function strict(name: string, module: object) {
	return new Proxy(module, {
		get(target, key) {
			if (key in target || typeof key === 'symbol' || key === '__esModule' || key === 'then')
				return target[key];
			throw new Error(`The browser host has no ${key} in ${name}.`);
		},
	});
}

/** Two marks show in a trace how long evaluating `main.js` and `onload` take. */
async function loadPlugin(app, modules: Map<string, object>) {
	const { adapter, configDir } = app.vault;
	const dir = `${configDir}/plugins/${PLUGIN_ID}`;
	if (!(await adapter.exists(`${dir}/main.js`))) return {};
	const manifest = { ...JSON.parse(await adapter.read(`${dir}/manifest.json`)), dir };
	const script = await adapter.read(`${dir}/main.js`);
	document.head.createEl('style', { text: await adapter.read(`${dir}/styles.css`) });
	const require = (name: string) => {
		if (!modules.has(name)) throw new Error(`The browser host has no module ${name}.`);
		return strict(name, modules.get(name));
	};

	performance.mark('loading');
	const module = { exports: {} };
	window.eval(`(function (require, module, exports) {${script}\n})\n//# sourceURL=plugin:${PLUGIN_ID}`)(
		require,
		module,
		module.exports,
	);
	const plugin = new module.exports.default(app, manifest);
	await plugin.onload();
	performance.mark('loaded');
	return { plugin };
}

async function start() {
	installDomHelpers(window);
	document.head.createEl('style', { text: await (await fetch('app.css')).text() });
	document.body.createDiv('side-dock-ribbon');
	const treeEl = document.body.createDiv('nav-files-container');
	const viewEl = document.body.createDiv('view-content');
	document.body.createDiv('status-bar');

	const { modules, vaultRoot } = await connectToNode();
	modules.set('obsidian', obsidian);
	modules
		.set('@codemirror/state', editorState)
		.set('@codemirror/view', editorView)
		.set('@codemirror/search', editorSearch);
	const vault = new Vault(new obsidian.FileSystemAdapter(modules.get('node:fs/promises'), vaultRoot));
	const app = {
		vault,
		fileManager: new FileManager(vault),
		workspace: new Workspace(vault, viewEl),
		secretStorage: new SecretStorage(),
		commands: new Map(),
		loadLocalStorage: (key) => JSON.parse(localStorage.getItem(key)),
		saveLocalStorage: (key, value) => localStorage.setItem(key, JSON.stringify(value)),
		setting: new SettingsWindow(),
	};
	app.workspace.app = app;
	app.metadataCache = new MetadataCache(vault, app.workspace);

	// As in Obsidian, plugins load before the vault's files are known.
	const loaded = await loadPlugin(app, modules);
	await vault.scan();
	showFileTree(app, treeEl);
	document.addEventListener('keydown', (event) => {
		if (!event.ctrlKey || !['p', ','].includes(event.key)) return;
		event.preventDefault();
		if (event.key === 'p') return new CommandPalette(app).open();
		app.setting.open();
		app.setting.openTabById(PLUGIN_ID);
	});
	app.workspace.layoutIsReady();
	return {
		app,
		...loaded,
		readDiagram,
		openEditor: (text, isLivePreview) => openEditor(app, viewEl, text, isLivePreview),
	};
}

window.started = start();
