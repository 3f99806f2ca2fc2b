import type { Setting, SettingDefinition } from 'obsidian';
import { PUBLIC_REGISTRIES, registryError } from '../../api/options';
import { counted } from '../../base/plural';
import { editorPatternError, EDITORS } from '../editors';
import type { Settings, WikiPlugin } from '../settings';
import { errorMessage } from '../wording';

const MEGABYTE = 1024 * 1024;

export const sourceRows = (plugin: WikiPlugin): SettingDefinition<keyof Settings>[] => [
	{
		name: 'Editor',
		desc: 'Where “Open in editor” opens quoted code.',
		control: {
			type: 'dropdown',
			key: 'editor',
			options: Object.fromEntries(Object.entries(EDITORS).map(([id, { name }]) => [id, name])),
		},
	},
	{
		name: 'Address of another editor',
		desc: 'Used in place of the editor above. {path} and {line} are filled in.',
		control: {
			type: 'text',
			key: 'editorPattern',
			placeholder: 'Usually empty',
			validate: editorPatternError,
		},
	},
	{
		name: 'Registry for npm',
		desc: 'Where a source such as npm:rxjs is downloaded from.',
		control: {
			type: 'text',
			key: 'npmRegistry',
			placeholder: PUBLIC_REGISTRIES.npm,
			validate: registryError,
		},
	},
	{
		name: 'Registry for PyPI',
		desc: 'Where a source such as pypi:flask is downloaded from.',
		control: {
			type: 'text',
			key: 'pypiRegistry',
			placeholder: PUBLIC_REGISTRIES.pypi,
			validate: registryError,
		},
	},
	{
		name: 'Clones',
		desc: 'Kept outside the vault, so that a refresh downloads only what is new. Clearing them changes no note.',
		render: (row) => drawClones(row, plugin),
	},
];

function drawClones(row: Setting, plugin: WikiPlugin): void {
	const held = row.descEl.createDiv({ attr: { role: 'status' } });
	async function show(clears: boolean): Promise<void> {
		row.setErrorMessage(null);
		try {
			const engine = (await import('../engine')).engineOf(plugin);
			if (clears) await engine.clearClones();
			const clones = await engine.clones();
			const size = `${Math.max(0.1, clones.bytes / MEGABYTE).toFixed(1)} MB`;
			held.setText(
				`This device has ${clones.count > 0 ? `${counted(clones.count, 'clone')}, of ${size}` : 'none'}.`,
			);
		} catch (error) {
			row.setErrorMessage(errorMessage(error));
		}
	}
	row.addButton((button) => button.setButtonText('Clear clones').onClick(() => show(true)));
	void show(false);
}
