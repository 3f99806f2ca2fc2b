import { parse } from 'yaml';
import { Events } from '../double/events';
import type { TFile, Vault } from '../double/vault';
import { Leaf } from '../double/views';
import { renderDiagram } from './diagrams';
import { dressCallouts, markdown } from './markdown';

/** One pane, which shows a note in reading view. */
export class Workspace extends Events {
	/** Neither is in Obsidian's API. */
	app;
	editorExtensions = new Set();
	viewTypes = new Map();
	activeEditor = null;
	#leaves: Leaf[] = [];
	#vault: Vault;
	#viewEl: HTMLElement;
	#activeFile: TFile | null = null;
	#waiting: (() => void)[] | null = [];

	constructor(vault: Vault, viewEl: HTMLElement) {
		super();
		this.#vault = vault;
		this.#viewEl = viewEl;
		vault.on('modify', (file) => file === this.#activeFile && this.#show(file));
		viewEl.onclick = (event) => {
			const link = (event.target as Element).closest('a');
			if (!link) return;
			event.preventDefault();
			if (link.matches('.internal-link')) void this.openLinkText(link.getAttribute('href'), '');
		};
	}

	onLayoutReady(callback: () => void) {
		if (this.#waiting) this.#waiting.push(callback);
		else callback();
	}

	/** Not in Obsidian's API. */
	layoutIsReady() {
		const callbacks = this.#waiting;
		this.#waiting = null;
		for (const callback of callbacks) callback();
	}

	async ensureSideLeaf(type: string) {
		if (this.getLeavesOfType(type).length === 0)
			await this.#added(new Leaf(this.app, true)).setViewState({ type });
		return this.getLeavesOfType(type)[0];
	}

	getLeaf(where: string) {
		if (where !== 'split') throw new Error(`The browser host has no leaf for "${where}".`);
		return this.#added(new Leaf(this.app, false));
	}

	#added(leaf: Leaf) {
		this.#leaves.push(leaf);
		return leaf;
	}

	getLeavesOfType(type: string) {
		return this.#leaves.filter(
			({ containerEl, view }) => containerEl.isConnected && view?.getViewType() === type,
		);
	}

	getActiveViewOfType(kind) {
		return (
			this.#leaves.find(
				({ containerEl, view }) => view instanceof kind && containerEl.contains(document.activeElement),
			)?.view ?? null
		);
	}

	async revealLeaf() {}

	detachLeavesOfType(type: string) {
		for (const leaf of this.getLeavesOfType(type)) leaf.detach();
	}

	getActiveFile() {
		return this.#activeFile;
	}

	async openLinkText(link: string) {
		const file = this.#resolve(link);
		if (!file) throw new Error(`Obsidian would create an empty note for the dead link "${link}".`);
		this.#activeFile = file;
		this.trigger('file-open', file);
		await this.#show(file);
		this.#viewEl.scrollTop = 0;
	}

	/** Only a full path counts, since any note could capture a bare name. */
	#resolve(link: string) {
		const [path] = link.split('#');
		if (!path) return this.#activeFile;
		return this.#vault.getFileByPath(`${path}.md`) ?? this.#vault.getFileByPath(path);
	}

	async #show(file: TFile) {
		const text = await this.#vault.read(file);
		const [frontMatter = '', yaml = ''] = /^---\n([^]*?)\n---\n/.exec(text) ?? [];
		const env = { resolves: (link: string) => this.#resolve(link) !== null };

		const noteEl = createDiv({ cls: 'markdown-preview-view', attr: { 'data-note': file.path } });
		noteEl.createDiv({ cls: 'inline-title', text: file.basename });
		if (yaml) showProperties(noteEl.createDiv('metadata-container'), parse(yaml), env);
		const bodyEl = noteEl.createDiv('markdown-rendered');
		bodyEl.innerHTML = markdown.render(text.slice(frontMatter.length), env);
		dressCallouts(bodyEl);
		// Not one of Obsidian's events: it is how the double reaches a plugin's post-processors.
		this.trigger('post-process', bodyEl, { sourcePath: file.path });
		for (const code of bodyEl.querySelectorAll('code.language-mermaid')) {
			const diagramEl = createDiv('mermaid');
			diagramEl.innerHTML = await renderDiagram(code.textContent);
			code.parentElement.replaceWith(diagramEl);
		}
		if (file === this.#activeFile) this.#viewEl.replaceChildren(noteEl);
	}
}

function showProperties(containerEl: HTMLElement, properties: object, env) {
	containerEl.createDiv({ cls: 'metadata-properties-heading', text: 'Properties' });
	for (const [name, value] of Object.entries(properties)) {
		const row = containerEl.createDiv('metadata-property');
		row.createDiv({ cls: 'metadata-property-key', text: name });
		const valueEl = row.createDiv('metadata-property-value');
		for (const item of [value].flat()) {
			const itemEl = valueEl.createSpan({ cls: Array.isArray(value) ? 'multi-select-pill' : '' });
			if (/^\[\[.+\]\]$/.test(item)) itemEl.innerHTML = markdown.renderInline(item, env);
			else itemEl.setText(typeof item === 'object' ? JSON.stringify(item) : String(item));
		}
	}
}
