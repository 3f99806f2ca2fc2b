import type { TasksDialog } from '../results/tasks-dialog';
import { addWikiCommand, type CommandPlugin } from './wiki-command';

export function addTasks(plugin: CommandPlugin): void {
	let dialog: TasksDialog | undefined;
	plugin.register(() => dialog?.close());
	const add = (id: string, name: string, icon: string, begin: (opened: TasksDialog) => unknown) => {
		const open = async (wiki: string) => {
			const { TasksDialog } = await import('../results/tasks-dialog');
			dialog?.close();
			dialog = new TasksDialog(plugin, name, { wiki });
			dialog.open();
			begin(dialog);
		};
		addWikiCommand(plugin, { id, name, icon, run: (wiki) => void open(wiki) });
	};
	add('make-tasks', 'Turn findings into tasks', 'list-todo', (opened) => opened.pick());
	add('export-tasks', 'Export tasks as CSV', 'file-spreadsheet', (opened) => opened.offerExport());
}
