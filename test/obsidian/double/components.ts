export class ButtonComponent {
	buttonEl: HTMLButtonElement;

	constructor(containerEl: HTMLElement) {
		this.buttonEl = containerEl.createEl('button');
	}

	setButtonText(text: string) {
		this.buttonEl.setText(text);
		return this;
	}

	setCta() {
		this.buttonEl.addClass('mod-cta');
		return this;
	}

	setDestructive() {
		this.buttonEl.addClass('mod-destructive');
		return this;
	}

	setDisabled(disabled: boolean) {
		this.buttonEl.disabled = disabled;
		return this;
	}

	/** A later callback replaces an earlier one. */
	onClick(callback: (event: MouseEvent) => unknown) {
		this.buttonEl.onclick = (event) => void callback(event);
		return this;
	}
}

export class TextComponent {
	inputEl: HTMLInputElement;

	constructor(containerEl: HTMLElement) {
		this.inputEl = containerEl.createEl('input', { type: 'text', attr: { spellcheck: false } });
	}

	getValue() {
		return this.inputEl.value;
	}

	setValue(value: string) {
		this.inputEl.value = value;
		return this;
	}

	setPlaceholder(placeholder: string) {
		this.inputEl.placeholder = placeholder;
		return this;
	}

	onChange(callback: (value: string) => unknown) {
		this.inputEl.oninput = () => void callback(this.inputEl.value);
		return this;
	}
}

export class TextAreaComponent extends TextComponent {
	constructor(containerEl: HTMLElement) {
		super(createDiv());
		this.inputEl = containerEl.createEl('textarea');
	}
}

export class ToggleComponent {
	toggleEl: HTMLElement;
	#box: HTMLInputElement;

	constructor(containerEl: HTMLElement) {
		this.toggleEl = containerEl.createEl('label', 'checkbox-container');
		this.#box = this.toggleEl.createEl('input', { type: 'checkbox' });
	}

	setValue(on: boolean) {
		this.#box.checked = on;
		return this;
	}

	onChange(callback: (on: boolean) => unknown) {
		this.#box.onchange = () => void callback(this.#box.checked);
		return this;
	}
}

export class DropdownComponent {
	selectEl: HTMLSelectElement;

	constructor(containerEl: HTMLElement) {
		this.selectEl = containerEl.createEl('select', 'dropdown');
	}

	addOptions(options: Record<string, string>) {
		for (const [value, text] of Object.entries(options)) this.selectEl.createEl('option', { value, text });
		return this;
	}

	setValue(value: string) {
		this.selectEl.value = value;
		return this;
	}

	onChange(callback: (value: string) => unknown) {
		this.selectEl.onchange = () => void callback(this.selectEl.value);
		return this;
	}
}

export class ProgressBarComponent {
	#line: HTMLElement;

	constructor(containerEl: HTMLElement) {
		this.#line = containerEl.createDiv('setting-progress-bar').createDiv('setting-progress-bar-inner');
	}

	setValue(value: number) {
		if (!(value >= 0 && value <= 100)) throw new Error(`A progress bar takes 0 to 100, not ${value}.`);
		this.#line.style.width = `${value}%`;
		return this;
	}
}

export class Setting {
	settingEl: HTMLElement;
	infoEl: HTMLElement;
	nameEl: HTMLElement;
	descEl: HTMLElement;
	controlEl: HTMLElement;
	errorEl: HTMLElement | null = null;

	constructor(containerEl: HTMLElement) {
		this.settingEl = containerEl.createDiv('setting-item');
		this.infoEl = this.settingEl.createDiv('setting-item-info');
		this.nameEl = this.infoEl.createDiv('setting-item-name');
		this.descEl = this.infoEl.createDiv('setting-item-description');
		this.controlEl = this.settingEl.createDiv('setting-item-control');
	}

	setName(name: string | DocumentFragment) {
		this.nameEl.setText(name);
		return this;
	}

	setDesc(description: string | DocumentFragment) {
		this.descEl.setText(description);
		return this;
	}

	addComponent(make: (containerEl: HTMLElement) => unknown) {
		make(this.controlEl);
		return this;
	}

	setHeading() {
		this.settingEl.addClass('setting-item-heading');
		return this;
	}

	setErrorMessage(message: string | null) {
		this.errorEl?.remove();
		this.errorEl = message ? this.settingEl.createDiv({ cls: 'setting-item-error', text: message }) : null;
		this.settingEl.toggleClass('is-invalid', Boolean(message));
		return this;
	}

	addButton(callback: (button: ButtonComponent) => unknown) {
		callback(new ButtonComponent(this.controlEl));
		return this;
	}

	addText(callback: (text: TextComponent) => unknown) {
		callback(new TextComponent(this.controlEl));
		return this;
	}

	addToggle(callback: (toggle: ToggleComponent) => unknown) {
		callback(new ToggleComponent(this.controlEl));
		return this;
	}

	addDropdown(callback: (dropdown: DropdownComponent) => unknown) {
		callback(new DropdownComponent(this.controlEl));
		return this;
	}

	/** As in Obsidian, which makes returning a setting from an async function a trap. */
	then(callback: (setting: this) => unknown) {
		callback(this);
		return this;
	}
}
