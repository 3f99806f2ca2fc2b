import { Notice } from 'obsidian';
import type { CommandPlugin } from '../commands/wiki-command';
import { StatusItem } from '../status-item';
import { TestDialog } from './test-dialog';

/** Owns the one run of tests that may be under way. */
export class Tester {
	private readonly status: StatusItem;
	private dialog?: TestDialog;

	constructor(private readonly plugin: CommandPlugin) {
		this.status = new StatusItem(plugin, () => this.dialog?.show());
		plugin.register(() => this.dialog?.unload());
	}

	/** Undefined while tests are running, which are shown instead. */
	open(wiki: string): TestDialog | undefined {
		if (this.dialog?.isBusy) {
			new Notice('Tests are running already. Let them finish, or cancel them.');
			return void this.dialog.show();
		}
		this.dialog?.close();
		this.dialog = new TestDialog(this.plugin, wiki, this.status);
		this.dialog.show();
		return this.dialog;
	}
}
