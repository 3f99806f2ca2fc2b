import { Component } from './rendering';

export class ItemView extends Component {
	app;
	leaf: SideLeaf;
	contentEl: HTMLElement;

	constructor(leaf: SideLeaf) {
		super();
		this.app = leaf.app;
		this.leaf = leaf;
		this.contentEl = leaf.containerEl;
	}
}

/** A pane of the right sidebar. */
export class SideLeaf {
	containerEl = document.body.createDiv('mod-right-split');
	app;
	view: ItemView;

	constructor(app, create: (leaf: SideLeaf) => ItemView) {
		this.app = app;
		this.view = create(this);
		this.view.load();
	}

	async loadIfDeferred() {}

	detach() {
		this.view.unload();
		this.containerEl.remove();
	}
}
