import { dressCallouts, markdown } from '../shell/markdown';

export class Component {
	isLoaded = false;

	load() {
		this.isLoaded = true;
	}

	unload() {
		this.isLoaded = false;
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
