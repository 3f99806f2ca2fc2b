import { FuzzySuggestModal, TextComponent, type App, type Setting } from 'obsidian';
import { Failure } from '../host/failure';
import { DEFAULT_MODEL, type ModelInfo, type Provider } from '../model/model';
import { modelSettings, type WikiPlugin } from './settings';
import { explain } from './wording';

export function drawModelChoice(row: Setting, plugin: WikiPlugin): () => void {
	const save = (model: string) => {
		plugin.settings.model = model;
		void plugin.saveData(plugin.settings);
	};
	const text = new TextComponent(row.controlEl);
	text.setPlaceholder(DEFAULT_MODEL).setValue(plugin.settings.model).onChange(save);
	return addServiceButton(row, plugin, 'Choose', async (provider, signal) => {
		const models = await provider.listModels(signal);
		if (models.length === 0) throw new Failure('The service lists no models, so type the ID of one.');
		new ModelPicker(plugin.app, models, ({ id }) => {
			text.setValue(id);
			save(id);
		}).open();
	});
}

export function drawConnectionTest(row: Setting, plugin: WikiPlugin): () => void {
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
		import('../model/providers'),
		import('./host'),
	]);
	return createProvider(settings, obsidianHost());
}

class ModelPicker extends FuzzySuggestModal<ModelInfo> {
	constructor(
		app: App,
		private readonly models: ModelInfo[],
		private readonly onPick: (model: ModelInfo) => void,
	) {
		super(app);
		this.setPlaceholder('Choose a model');
	}

	getItems(): ModelInfo[] {
		return this.models;
	}

	getItemText({ id, name }: ModelInfo): string {
		return name === id ? id : `${name} (${id})`;
	}

	onChooseItem(model: ModelInfo): void {
		this.onPick(model);
	}
}
