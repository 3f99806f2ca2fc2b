import type { Modal } from 'obsidian';
import { loadEngine } from '../load-engine';
import { addWikiCommand, type CommandPlugin } from './wiki-command';

export function addCheckAndUndo(plugin: CommandPlugin): void {
	let dialog: Modal | undefined;
	plugin.register(() => dialog?.close());
	const show = async (make: () => Promise<Modal & { begin(): unknown }>) => {
		await loadEngine();
		const next = await make();
		dialog?.close();
		(dialog = next).open();
		next.begin();
	};
	const undo = 'Undo the last run';
	addWikiCommand(plugin, {
		id: 'undo-last-run',
		name: undo,
		icon: 'undo-2',
		run: (wiki) =>
			void show(async () => new (await import('../undo-dialog')).UndoDialog(plugin, undo, { wiki })),
	});
}
