import { Component, ItemView, MarkdownRenderer, TextComponent } from 'obsidian';
import type { Answer } from '../api/types';
import { drawPlaces, followLinks } from './answer-parts';
import { addButtons, addField, addHint, newId, onEnter } from './dialog';
import type { WikiPlugin } from './settings';

const VIEW_TYPE = 'codebase-wiki-answers';

export interface ShownAnswer {
	/** The same for the same question to the same wiki, whose new answer takes the old one's place. */
	key: string;
	answer: Answer;
	/** The vault path that its links are relative to. */
	within: string;
	hints: string[];
	onFollowUp(question: string): void;
	onKeep(): void;
}

const registered = new WeakSet<WikiPlugin>();

/** In the sidebar, where it stays while its sources are read. It does not take the focus. */
export async function showAnswer(plugin: WikiPlugin, shown: ShownAnswer): Promise<void> {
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
	if (leaf.view instanceof AnswerView) await leaf.view.add(shown);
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

	async add(shown: ShownAnswer): Promise<void> {
		const { key, answer, within, hints } = shown;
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

		card.createEl('h3', { text: answer.question, attr: { id } });
		for (const hint of hints) addHint(card, hint);
		if (answer.text === null) drawPlaces(card, answer);
		else {
			const body = card.createDiv('codebase-wiki-answer markdown-rendered');
			await MarkdownRenderer.render(this.app, answer.text, body, within, rendered);
		}
		const field = new TextComponent(addField(card, 'Follow-up question'));
		const followUp = () => {
			const question = field.getValue().trim();
			if (question) shown.onFollowUp(question);
			else field.inputEl.focus();
		};
		onEnter(field.inputEl, followUp);
		const dismiss = () => {
			remove();
			if (this.removers.size === 0) this.leaf.detach();
		};
		addButtons(card, [
			{ text: 'Ask', primary: true, onClick: followUp },
			{ text: 'Keep as a note', onClick: () => shown.onKeep() },
			{ text: 'Dismiss', onClick: dismiss },
		]);
		card.scrollIntoView();
	}
}
