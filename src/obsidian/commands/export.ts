import type { ExportDialog } from '../results/export-dialog';
import { addWikiCommand, type CommandPlugin } from './wiki-command';

const NAME = 'Export interactive overview';

export function addExport(plugin: CommandPlugin): void {
	let dialog: ExportDialog | undefined;
	plugin.register(() => dialog?.close());
	const open = async (wiki: string) => {
		const { ExportDialog } = await import('../results/export-dialog');
		dialog?.close();
		dialog = new ExportDialog(plugin, NAME, { wiki });
		dialog.open();
		await dialog.export();
	};
	addWikiCommand(plugin, { id: 'export-overview', name: NAME, icon: 'map', run: (wiki) => void open(wiki) });
}
