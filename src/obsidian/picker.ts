import { FuzzySuggestModal, type App } from 'obsidian';

/** Picks one item from a list, by typing. */
export class Picker<T> extends FuzzySuggestModal<T> {
	constructor(
		app: App,
		placeholder: string,
		private readonly offered: T[],
		private readonly textOf: (item: T) => string,
		private readonly onPick: (item: T) => void,
	) {
		super(app);
		this.setPlaceholder(placeholder);
		this.inputEl.setAttr('aria-label', placeholder);
	}

	getItems(): T[] {
		return this.offered;
	}

	getItemText(item: T): string {
		return this.textOf(item);
	}

	onChooseItem(item: T): void {
		this.onPick(item);
	}
}
