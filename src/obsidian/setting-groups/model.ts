import { type PluginSettingTab, type Setting, ButtonComponent, TextComponent } from 'obsidian';
import type { Engine } from '../../api/engine';
import { serviceOf, SERVICES } from '../../api/options';
import type { ModelInfo, ModelSettings } from '../../api/types';
import { Failure } from '../../base/failure';
import { modelSettings } from '../model-settings';
import { Picker } from '../picker';
import { baseUrlError, isService, type SettingGroup, type WikiPlugin } from '../settings';
import { errorMessage } from '../wording';

/** Emptied when the service changes, so that one's key never goes to another. The secret itself is kept. */
const OF_ONE_SERVICE = {
	apiKeySecret: null,
	baseUrl: '',
	model: '',
	fileModel: '',
	contextWindow: 0,
	workspaceId: '',
};

const POLL_MILLISECONDS = 200;

/** What is on the screen and not in the settings, since an invalid value is not saved. */
interface Form {
	baseUrlError?: string;
}

export function modelGroup(plugin: WikiPlugin, tab: PluginSettingTab): SettingGroup {
	const service = serviceOf(plugin.settings.service);
	const form: Form = {};
	return {
		type: 'group',
		heading: 'Model',
		items: [
			{
				name: 'Service',
				desc: 'The service that writes the prose. Ollama, LM Studio and llama.cpp run on your own computer, and need no key.',
				render: (row) => drawServiceChoice(row, plugin, tab),
			},
			{
				name: 'API key',
				visible: service.needsKey,
				desc: 'Kept in secret storage on this device. Without a key, nothing is sent, and your coding agent can write the prose: run “Connect a coding agent”.',
				control: { type: 'secret', key: 'apiKeySecret' },
			},

			{
				name: 'Base URL',
				desc: 'Where the key and your code are sent. Change it only for a gateway or a server of your own.',
				control: {
					type: 'text',
					key: 'baseUrl',
					placeholder: service.baseUrl,
					validate: (typed) => (form.baseUrlError = baseUrlError(typed)),
				},
			},
			{
				name: 'Model',
				desc: 'Type its ID, or choose from those that the service offers.',
				render: (row) => drawModelChoice(row, plugin, form),
			},
			{
				name: 'Connection',
				desc: 'Checks the address, the key and the model. That is free, or takes one tiny request.',
				render: (row) => drawConnectionTest(row, plugin, form),
			},
		],
	};
}

function drawServiceChoice(row: Setting, plugin: WikiPlugin, tab: PluginSettingTab): void {
	row.addDropdown((dropdown) => {
		dropdown.selectEl.setAttr('aria-label', 'Service');
		dropdown.addOptions(Object.fromEntries(Object.entries(SERVICES).map(([id, { name }]) => [id, name])));
		dropdown.setValue(plugin.settings.service).onChange((service) => {
			if (!isService(service)) return;
			Object.assign(plugin.settings, OF_ONE_SERVICE, { service });
			void plugin.saveData(plugin.settings);
			tab.update();
		});
	});
}

function drawModelChoice(row: Setting, plugin: WikiPlugin, form: Form): () => void {
	const save = (model: string) => {
		plugin.settings.model = model;
		void plugin.saveData(plugin.settings);
	};
	const text = new TextComponent(row.controlEl);
	text.inputEl.setAttr('aria-label', 'Model');
	text
		.setPlaceholder(serviceOf(plugin.settings.service).model ?? '')
		.setValue(plugin.settings.model)
		.onChange(save);
	return addServiceButton(row, { plugin, form }, 'Choose', async (engine, settings, signal) => {
		const models = await engine.listModels(settings, signal);
		if (models.length === 0) throw new Failure('The service lists no models, so type the ID of one.');
		const nameOf = ({ id, name }: ModelInfo) => (name === id ? id : `${name} (${id})`);
		new Picker(plugin.app, 'Choose a model', models, nameOf, ({ id }) => {
			text.setValue(id);
			save(id);
		}).open();
	});
}

function drawConnectionTest(row: Setting, plugin: WikiPlugin, form: Form): () => void {
	const result = row.descEl.createDiv({ cls: 'codebase-wiki-success', attr: { role: 'status' } });
	return addServiceButton(
		row,
		{ plugin, form },
		'Test connection',
		async (engine, settings, signal) => {
			if (!settings.model) throw new Failure('No model is chosen, so choose one above.');
			const model = await engine.testConnection(settings, signal);
			result.setText(`Connected. ${model.name} is ready.`);
		},
		() => result.empty(),
	);
}

/**
 * A button that asks the service something, and shows a fault under its row. Its outcome goes once the settings
 * that it was for have changed, of which Obsidian gives no notice. Returns the row's cleanup.
 */
function addServiceButton(
	row: Setting,
	{ plugin, form }: { plugin: WikiPlugin; form: Form },
	label: string,
	ask: (engine: Engine, settings: ModelSettings, signal: AbortSignal) => Promise<void>,
	onClear?: () => void,
): () => void {
	const button = new ButtonComponent(row.controlEl).setButtonText(label);
	const terms = () => JSON.stringify([modelSettings(plugin), form, plugin.settings.proxy]);
	let asked: { terms: string; stop: AbortController } | undefined;
	const clear = () => {
		asked?.stop.abort();
		asked = undefined;
		onClear?.();
		row.setErrorMessage(null);
		button.setButtonText(label);
	};
	button.onClick(async () => {
		clear();
		const { signal } = (asked = { terms: terms(), stop: new AbortController() }).stop;
		button.setButtonText('Connecting…');
		try {
			if (form.baseUrlError) throw new Failure(`The base URL is not valid. ${form.baseUrlError}`);
			const settings = modelSettings(plugin);
			if (!settings) throw new Failure('This device has no API key, so add one above.');
			await ask((await import('../engine')).engineOf(plugin), settings, signal);
		} catch (error) {
			if (!signal.aborted) row.setErrorMessage(errorMessage(error));
		}
		if (!signal.aborted) button.setButtonText(label);
	});
	const timer = window.setInterval(() => asked && asked.terms !== terms() && clear(), POLL_MILLISECONDS);
	return () => {
		window.clearInterval(timer);
		asked?.stop.abort();
	};
}
