import { Component } from './rendering';

export class Scope {
	#keys = [];

	register(modifiers: string[], key: string, listener) {
		this.#keys.push({ modifiers, key, listener });
	}

	/** Not in Obsidian's API. A listener that gives false has taken the key. */
	handle(event: KeyboardEvent) {
		const own = this.#keys.find(
			({ modifiers, key }) => key === event.key && modifiers.includes('Mod') === event.ctrlKey,
		);
		if (own?.listener(event) !== false) return;
		event.preventDefault();
		event.stopPropagation();
	}
}

export class ItemView extends Component {
	app;
	leaf: Leaf;
	contentEl: HTMLElement;
	navigation = false;
	scope: Scope | null = null;

	constructor(leaf: Leaf) {
		super();
		this.app = leaf.app;
		this.leaf = leaf;
		this.contentEl = leaf.contentEl;
		// As Obsidian does, before a subclass has its fields.
		this.contentEl.dataset.type = this.getViewType();
	}

	async onOpen() {}

	getState() {
		return {};
	}

	async setState() {}
}

/** A pane of the right sidebar, or one beside the note with back and forward. */
export class Leaf {
	containerEl: HTMLElement;
	contentEl: HTMLElement;
	app;
	view?: ItemView;
	#titleEl?: HTMLElement;
	#history = { Back: [], Forward: [] };

	constructor(app, isSide: boolean) {
		this.app = app;
		this.containerEl = this.contentEl = createDiv(isSide ? 'mod-right-split' : 'mod-root-split');
		document.body.insertBefore(this.containerEl, isSide ? null : document.querySelector('.mod-right-split'));
		this.containerEl.addEventListener('keydown', (event) => this.view?.scope?.handle(event), true);
		if (isSide) return;
		const header = this.containerEl.createDiv('view-header');
		for (const [way, other] of [
			['Back', 'Forward'],
			['Forward', 'Back'],
		]) {
			header.createEl('button', { text: way }).onclick = () => {
				const state = this.#history[way].pop();
				if (state) this.#history[other].push(structuredClone(this.view.getState()));
				if (state) void this.#show(state);
			};
		}
		this.#titleEl = header.createDiv('view-header-title');
		this.contentEl = this.containerEl.createDiv('view-content');
	}

	async setViewState({ type, state = {} }) {
		const before = structuredClone(this.view?.getState());
		if (!this.view) {
			const create = this.app.workspace.viewTypes.get(type);
			if (!create) throw new Error(`No view type "${type}" is registered.`);
			this.view = create(this);
			this.view.load();
			await this.view.onOpen();
		}
		// A state is saved as JSON.
		const { history } = await this.#show(JSON.parse(JSON.stringify(state)));
		if (before && history && this.view.navigation)
			this.#history = { Back: [...this.#history.Back, before], Forward: [] };
	}

	async #show(state) {
		const result = { history: false };
		await this.view.setState(state, result);
		this.#titleEl?.setText(this.view.getDisplayText());
		return result;
	}

	async loadIfDeferred() {}

	detach() {
		this.view.unload();
		this.containerEl.remove();
	}
}
