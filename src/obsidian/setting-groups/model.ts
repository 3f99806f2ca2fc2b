import { TextComponent, type Setting } from 'obsidian';
import { Failure } from '../../host/failure';
import { DEFAULT_BASE_URL, DEFAULT_MODEL, type ModelInfo, type Provider } from '../../model/model';
import { Picker } from '../picker';
import {
	baseUrlFault,
	isConcurrency,
	MAX_CONCURRENCY,
	modelSettings,
	type SettingGroup,
	type WikiPlugin,
} from '../settings';
import { explain } from '../wording';

export function modelGroup(plugin: WikiPlugin): SettingGroup {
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
				render: (row) => drawModelChoice(row, plugin),
			},
			{
				name: 'Connection',
				desc: 'Checks the address, the key and the model. It costs nothing.',
				render: (row) => drawConnectionTest(row, plugin),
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

function drawModelChoice(row: Setting, plugin: WikiPlugin): () => void {
	const save = (model: string) => {
		plugin.settings.model = model;
		void plugin.saveData(plugin.settings);
	};
	const text = new TextComponent(row.controlEl);
	text.inputEl.setAttr('aria-label', 'Model');
	text.setPlaceholder(DEFAULT_MODEL).setValue(plugin.settings.model).onChange(save);
	return addServiceButton(row, plugin, 'Choose', async (provider, signal) => {
		const models = await provider.listModels(signal);
		if (models.length === 0) throw new Failure('The service lists no models, so type the ID of one.');
		const nameOf = ({ id, name }: ModelInfo) => (name === id ? id : `${name} (${id})`);
		new Picker(plugin.app, 'Choose a model', models, nameOf, ({ id }) => {
			text.setValue(id);
			save(id);
		}).open();
	});
}

function drawConnectionTest(row: Setting, plugin: WikiPlugin): () => void {
	const result = row.descEl.createDiv({ cls: 'codebase-wiki-success', attr: { role: 'status' } });
	return addServiceButton(
		row,
		plugin,
		'Test connection',
		async (provider, signal) => {
			const model = await provider.describeModel(signal);
			result.setText(`Connected. ${model.name} is ready.`);
		},
		() => result.empty(),
	);
}

/** A button that asks the service something, and shows a fault under its row. Returns the row's cleanup. */
function addServiceButton(
	row: Setting,
	plugin: WikiPlugin,
	label: string,
	ask: (provider: Provider, signal: AbortSignal) => Promise<void>,
	onPress?: () => void,
): () => void {
	let asking: AbortController | undefined;
	row.addButton((button) =>
		button.setButtonText(label).onClick(async () => {
			asking?.abort();
			const { signal } = (asking = new AbortController());
			onPress?.();
			row.setErrorMessage(null);
			button.setButtonText('Connecting…');
			try {
				await ask(await connect(plugin), signal);
			} catch (error) {
				if (!signal.aborted) row.setErrorMessage(explain(error));
			}
			if (!signal.aborted) button.setButtonText(label);
		}),
	);
	return () => asking?.abort();
}

async function connect(plugin: WikiPlugin): Promise<Provider> {
	const settings = modelSettings(plugin);
	if (!settings) throw new Failure('This device has no API key, so add one above.');
	const [{ createProvider }, { obsidianHost }] = await Promise.all([
		import('../../model/providers'),
		import('../host'),
	]);
	return createProvider(settings, obsidianHost());
}
