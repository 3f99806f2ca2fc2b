import { ButtonComponent, Setting } from './components';
import { Modal } from './modals';

/** Its value is the secret's name, or null once unlinked. */
export class SecretComponent {
	#app;
	#holder: HTMLElement;
	#onChange?: (name: string | null) => unknown;

	constructor(app, containerEl: HTMLElement) {
		this.#app = app;
		this.#holder = containerEl.createDiv('setting-item-control');
		this.#holder.style.flex = 'none';
		this.setValue('');
	}

	setValue(name: string) {
		this.#holder.empty();
		if (name) {
			this.#holder.createSpan({ cls: 'setting-secret-name', text: name });
			const unlink = { cls: 'clickable-icon', text: '×', attr: { 'aria-label': 'Unlink' } };
			this.#holder.createEl('button', unlink).onclick = () => this.#choose(null);
		}
		new ButtonComponent(this.#holder).setButtonText(name ? 'Change' : 'Link…').onClick(() => this.#add());
		return this;
	}

	onChange(callback: (name: string | null) => unknown) {
		this.#onChange = callback;
		return this;
	}

	#choose(name: string | null) {
		this.setValue(name ?? '');
		this.#onChange?.(name);
	}

	#add() {
		const modal = new Modal(this.#app).setTitle('Add secret');
		const field = (name: string, type: string) =>
			new Setting(modal.contentEl)
				.setName(name)
				.controlEl.createEl('input', { type, attr: { 'aria-label': name } });
		const [id, secret] = [field('ID', 'text'), field('Secret', 'password')];
		new ButtonComponent(modal.contentEl.createDiv('modal-button-container'))
			.setButtonText('Save')
			.onClick(() => {
				this.#app.secretStorage.setSecret(id.value, secret.value);
				modal.close();
				this.#choose(id.value);
			});
		modal.open();
	}
}
