import type { Modal } from 'obsidian';
import type { Scope } from '../check-dialog';
import { wikiAround } from '../wiki-folders';
import { addVaultCommand, addWikiCommand, type CommandPlugin } from './wiki-command';

export function addCheckAndUndo(plugin: CommandPlugin): void {
	let dialog: Modal | undefined;
	plugin.register(() => dialog?.close());
	const show = async (make: () => Promise<Modal & { begin(): unknown }>) => {
		const next = await make();
		dialog?.close();
		(dialog = next).open();
		next.begin();
	};

	const [name, icon] = ['Check wiki', 'stethoscope'];
	const check = (scope: Scope) =>
		void show(async () => new (await import('../check-dialog')).CheckDialog(plugin, name, scope));
	addVaultCommand(plugin, { id: 'check-wiki', name, icon, run: () => check({}) });
	plugin.registerEvent(
		plugin.app.workspace.on('file-menu', (menu, file) => {
			if (wikiAround(file, plugin.settings) !== file.path) return;
			const wikis = [{ wiki: file.path }];
			menu.addItem((item) =>
				item
					.setTitle(name)
					.setIcon(icon)
					.onClick(() => check({ wikis })),
			);
		}),
	);

	const undo = 'Undo the last run';
	addWikiCommand(plugin, {
		id: 'undo-last-run',
		name: undo,
		icon: 'undo-2',
		run: (wiki) =>
			void show(async () => new (await import('../undo-dialog')).UndoDialog(plugin, undo, { wiki })),
	});
}
