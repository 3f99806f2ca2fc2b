export class Modal {
	app;
	containerEl = createDiv('modal-container');
	modalEl: HTMLElement;
	titleEl: HTMLElement;
	contentEl: HTMLElement;
	#focusedBefore: Element | null = null;

	constructor(app) {
		this.app = app;
		this.containerEl.createDiv('modal-bg').onclick = () => this.close();
		this.modalEl = this.containerEl.createDiv('modal');
		this.modalEl.createDiv({ cls: 'modal-close-button', text: '×' }).onclick = () => this.close();
		this.titleEl = this.modalEl.createDiv('modal-title');
		this.contentEl = this.modalEl.createDiv('modal-content');
	}

	open() {
		if (this.containerEl.isConnected) return;
		this.#focusedBefore = activeDocument.activeElement;
		activeDocument.body.append(this.containerEl);
		activeDocument.addEventListener('keydown', this.#onKey);
		this.onOpen();
		// The app moves the focus to the first control after `onOpen`, whatever that focused.
		this.modalEl.querySelector<HTMLElement>('input, select, summary, button, a[href]')?.focus();
	}

	close() {
		if (!this.containerEl.isConnected) return;
		this.containerEl.ownerDocument.removeEventListener('keydown', this.#onKey);
		this.containerEl.remove();
		(this.#focusedBefore as HTMLElement)?.focus();
		this.onClose();
	}

	onOpen() {}

	onClose() {}

	setTitle(title: string) {
		this.titleEl.setText(title);
		return this;
	}

	#onKey = (event: KeyboardEvent) => {
		const topmost = [...this.containerEl.ownerDocument.querySelectorAll('.modal-container')].at(-1);
		if (topmost !== this.containerEl || event.defaultPrevented) return;
		if (event.key === 'Escape') this.close();
		if (event.key === 'Tab') this.#keepFocus(event);
	};

	/** Tab goes round inside a modal. */
	#keepFocus(event: KeyboardEvent) {
		const controls = 'input, textarea, select, summary, button, a[href], [tabindex]';
		const stops = [...this.modalEl.querySelectorAll<HTMLElement>(controls)].filter(
			(stop) => stop.tabIndex >= 0 && !stop.disabled && stop.checkVisibility(),
		);
		if (event.shiftKey) stops.reverse();
		const focused = this.modalEl.ownerDocument.activeElement;
		if (focused !== stops.at(-1) && this.modalEl.contains(focused)) return;
		event.preventDefault();
		stops[0]?.focus();
	}
}

export abstract class SuggestModal<T> extends Modal {
	inputEl: HTMLInputElement;
	resultContainerEl: HTMLElement;
	#matches: T[] = [];
	#selected = 0;

	constructor(app) {
		super(app);
		this.modalEl.className = 'prompt';
		this.modalEl.empty();
		this.inputEl = this.modalEl.createEl('input', { cls: 'prompt-input', type: 'text' });
		this.resultContainerEl = this.modalEl.createDiv('prompt-results');
		this.inputEl.oninput = () => this.#suggest(0);
		this.inputEl.onkeydown = (event) => {
			if (event.key === 'ArrowDown') void this.#suggest(this.#selected + 1);
			if (event.key === 'ArrowUp') void this.#suggest(this.#selected + this.#matches.length - 1);
			if (event.key === 'Enter' && this.#matches.length > 0) this.#choose(this.#selected, event);
		};
	}

	abstract getSuggestions(query: string): T[] | Promise<T[]>;
	abstract renderSuggestion(item: T, row: HTMLElement): void;
	abstract onChooseSuggestion(item: T, event: Event): void;

	setPlaceholder(placeholder: string) {
		this.inputEl.placeholder = placeholder;
	}

	override onOpen() {
		void this.#suggest(0);
	}

	async #suggest(selected: number) {
		this.#matches = await this.getSuggestions(this.inputEl.value);
		this.#selected = selected % (this.#matches.length || 1);
		this.resultContainerEl.empty();
		this.#matches.forEach((item, index) => {
			const row = this.resultContainerEl.createDiv('suggestion-item');
			this.renderSuggestion(item, row);
			row.toggleClass('is-selected', index === this.#selected);
			row.onclick = (event) => this.#choose(index, event);
		});
	}

	#choose(index: number, event: Event) {
		event.preventDefault();
		this.close();
		this.onChooseSuggestion(this.#matches[index], event);
	}
}

export abstract class FuzzySuggestModal<T> extends SuggestModal<T> {
	abstract getItems(): T[];
	abstract getItemText(item: T): string;
	abstract onChooseItem(item: T, event: Event): void;

	getSuggestions(query: string) {
		return this.getItems().filter((item) =>
			this.getItemText(item).toLowerCase().includes(query.toLowerCase()),
		);
	}

	renderSuggestion(item: T, row: HTMLElement) {
		row.setText(this.getItemText(item));
	}

	onChooseSuggestion(item: T, event: Event) {
		this.onChooseItem(item, event);
	}
}

export class Notice {
	containerEl: HTMLElement;
	messageEl: HTMLElement;

	constructor(message: string | DocumentFragment, duration = 5000) {
		const { body } = activeDocument;
		const notices = body.querySelector('.notice-container') ?? body.createDiv('notice-container');
		this.containerEl = notices.createDiv('notice');
		this.messageEl = this.containerEl.createDiv({ cls: 'notice-message', text: message });
		this.containerEl.onclick = () => this.hide();
		if (duration > 0) setTimeout(() => this.hide(), duration);
	}

	hide() {
		this.containerEl.remove();
	}
}

export class Menu {
	#el = createDiv({ cls: 'menu', attr: { role: 'menu' } });

	addItem(callback) {
		const row = this.#el.createDiv({ cls: 'menu-item', attr: { role: 'menuitem' } });
		const item = {
			setTitle: (title: string) => (row.setText(title), item),
			setIcon: () => item,
			onClick: (handler) => ((row.onclick = handler), item),
		};
		callback(item);
		return this;
	}

	addSeparator() {
		this.#el.createEl('hr');
		return this;
	}

	showAtMouseEvent(event: MouseEvent) {
		document.querySelector('.menu')?.remove();
		Object.assign(this.#el.style, { left: `${event.clientX}px`, top: `${event.clientY}px` });
		document.body.append(this.#el);
		for (const type of ['click', 'keydown']) {
			document.addEventListener(type, () => this.#el.remove(), { once: true });
		}
		return this;
	}
}
