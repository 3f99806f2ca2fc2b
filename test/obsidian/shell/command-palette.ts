import type { Command } from 'obsidian';
import { FuzzySuggestModal } from '../double/modals';

export class CommandPalette extends FuzzySuggestModal<Command> {
	constructor(app) {
		super(app);
		this.setPlaceholder('Select a command…');
	}

	getItems(): Command[] {
		return [...this.app.commands.values()].filter(
			(command) => command.checkCallback?.(true) ?? !command.checkCallback,
		);
	}

	getItemText(command: Command) {
		return command.name;
	}

	onChooseItem(command: Command) {
		if (command.checkCallback) command.checkCallback(false);
		else command.callback();
	}
}
