import { Component, ItemView, MarkdownRenderer, TextComponent } from 'obsidian';
import type { Answer } from '../api/types';
import { drawPlaces, followLinks } from './answer-parts';
import { addButtons, addField, addHint, newId, onEnter, type Action } from './dialog';
import type { WikiPlugin } from './settings';
import { inside } from '../base/vault-path';
import { SETTINGS_NOTE } from '../api/options';
import { openCode } from './browse/open-code';

const VIEW_TYPE = 'codebase-wiki-answers';

/** An answer, an impact or some changes. */
interface Card {
	/** A card takes the place of an earlier one with its key. */
	key: string;
	wiki: string;
	title: string;
	hints?: string[];
	/** With none, `places` are shown. */
	markdown: string | null;
	places?: Answer['places'];
	actions: Action[];
	onFollowUp?: (question: string) => void;
}

const registered = new WeakSet<WikiPlugin>();

/** In the sidebar, where it stays while its sources are read. It does not take the focus. */
export async function showCard(plugin: WikiPlugin, shown: Card): Promise<void> {
	const { workspace } = plugin.app;
	if (!registered.has(plugin)) {
		registered.add(plugin);
		// Not at start, which loads no view. So the pane must not be restored by the next start either.
		plugin.registerView(VIEW_TYPE, (leaf) => new AnswerView(leaf));
		const close = () => workspace.detachLeavesOfType(VIEW_TYPE);
		plugin.register(close);
		plugin.registerEvent(workspace.on('quit', close));
	}
	const leaf = await workspace.ensureSideLeaf(VIEW_TYPE, 'right', { active: false, reveal: true });
	await leaf.loadIfDeferred();
	if (leaf.view instanceof AnswerView) await leaf.view.add(shown, plugin);
}

/** The answers that have not been dismissed, the latest last. */
class AnswerView extends ItemView {
	private readonly removers = new Map<string, () => void>();

	override getViewType(): string {
		return VIEW_TYPE;
	}

	override getDisplayText(): string {
		return 'Answers';
	}

	override getIcon(): string {
		return 'message-circle-question';
	}

	async add(
		{ key, wiki, title, hints = [], markdown, places = [], actions, onFollowUp }: Card,
		plugin: WikiPlugin,
	): Promise<void> {
		const within = inside(wiki, SETTINGS_NOTE);
		this.removers.get(key)?.();
		const id = newId();
		const card = this.contentEl.createEl('section', {
			cls: 'codebase-wiki-answer-card',
			attr: { 'aria-labelledby': id },
		});
		const rendered = this.addChild(new Component());
		const remove = () => {
			this.removers.delete(key);
			this.removeChild(rendered);
			card.remove();
		};
		this.removers.set(key, remove);
		followLinks(card, (note) => void this.app.workspace.openLinkText(note, within));

		card.createEl('h3', { text: title, attr: { id } });
		for (const hint of hints) addHint(card, hint);
		if (markdown === null)
			drawPlaces(card, places, ({ path, line }) => void openCode(plugin, { wiki, path, line }));
		else {
			const body = card.createDiv('codebase-wiki-answer markdown-rendered');
			await MarkdownRenderer.render(this.app, markdown, body, within, rendered);
		}
		const asking = onFollowUp ? [addFollowUp(card, onFollowUp)] : [];
		const dismiss = () => {
			remove();
			if (this.removers.size === 0) this.leaf.detach();
		};
		addButtons(card, [...asking, ...actions, { text: 'Dismiss', onClick: dismiss }]);
		card.scrollIntoView();
	}
}

function addFollowUp(card: HTMLElement, onFollowUp: (question: string) => void): Action {
	const field = new TextComponent(addField(card, 'Follow-up question'));
	const onClick = () => {
		const question = field.getValue().trim();
		if (question) onFollowUp(question);
		else field.inputEl.focus();
	};
	onEnter(field.inputEl, onClick);
	return { text: 'Ask', primary: true, onClick };
}
