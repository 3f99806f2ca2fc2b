import { dressCallouts, markdown } from '../shell/markdown';

export class Component {
	isLoaded = false;
	#cleanups = [];

	register(cleanup) {
		this.#cleanups.push(cleanup);
	}

	registerEvent(reference) {
		this.register(reference.off);
	}

	load() {
		this.isLoaded = true;
	}

	unload() {
		this.isLoaded = false;
		for (const cleanup of this.#cleanups.splice(0)) cleanup();
	}

	addChild(child: Component) {
		if (this.isLoaded) child.load();
		return child;
	}

	removeChild(child: Component) {
		child.unload();
		return child;
	}
}

export class MarkdownRenderer {
	static async render(app, text: string, el: HTMLElement, sourcePath: string, component: Component) {
		if (!component.isLoaded) throw new Error('Markdown needs a loaded component to own what it renders.');
		const resolves = (link: string) => app.vault.getFileByPath(`${link}.md`) !== null;
		el.insertAdjacentHTML('beforeend', markdown.render(text, { resolves }));
		dressCallouts(el);
		app.workspace.trigger('post-process', el, { sourcePath });
	}
}
