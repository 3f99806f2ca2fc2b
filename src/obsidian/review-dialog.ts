import { Component, Notice } from 'obsidian';
import type { ReviewChoice, SectionToReview } from '../api/types';
import { sectionTitle } from '../api/wording/review';
import { nameOf } from '../base/vault-path';
import { addButtons, addError, addFacts, addHint, Dialog } from './dialog';
import { engineOf } from './engine';
import type { WikiPlugin } from './settings';
import { errorMessage } from './wording';
import { drawVersions } from './review-versions';

type Entry = { wiki: string; section: SectionToReview };

/** Goes through the edited sections that have fallen behind, those of the `first` note before the rest. */
export async function compareVersions(plugin: WikiPlugin, wikis: string[], first?: string): Promise<void> {
	const looking = new Notice('Looking for edited sections…', 0);
	try {
		const entries: Entry[] = [];
		for (const wiki of wikis) {
			for (const section of await engineOf(plugin).sectionsToReview({ wiki }))
				entries.push({ wiki, section });
		}
		if (entries.length === 0) return void new Notice('No section that you edited is out of date.');
		entries.sort((a, b) => Number(b.section.note === first) - Number(a.section.note === first));
		const dialog = new ReviewDialog(plugin, entries);
		dialog.open();
		dialog.show(0);
	} catch (error) {
		new Notice(errorMessage(error));
	} finally {
		looking.hide();
	}
}

class ReviewDialog extends Dialog {
	private readonly rendered = new Component();

	constructor(
		private readonly plugin: WikiPlugin,
		private readonly entries: Entry[],
	) {
		super(plugin.app, 'codebase-wiki-review');
	}

	override onOpen(): void {
		this.rendered.load();
	}

	override onClose(): void {
		this.rendered.unload();
	}

	show(index: number, errorText?: string): void {
		const entry = this.entries[index];
		if (!entry) return this.close();
		const { wiki, section } = entry;
		const screen = this.newScreen(`${nameOf(section.note).replace(/\.md$/, '')}: ${sectionTitle(section)}`);
		addHint(
			screen,
			`${index + 1} of ${this.entries.length}. You edited this section, and its code has changed since. “Undo the last run” brings back a text that you replace.`,
		);
		addFacts(screen, [['Note', section.note]]);
		void drawVersions(screen.createDiv('codebase-wiki-versions'), section, this.app, this.rendered);
		if (errorText) addError(screen, errorText);
		const resolve = (keep: ReviewChoice) => () => {
			for (const button of buttons) button.setDisabled(true);
			engineOf(this.plugin)
				.resolveSection({ wiki }, section, keep)
				.then(
					() => this.show(index + 1),
					(error: unknown) => this.show(index, errorMessage(error)),
				);
		};
		const buttons = addButtons(screen, [
			{ text: 'Keep mine', primary: true, onClick: resolve('yours') },
			...(section.offered === null
				? []
				: [{ text: section.offered ? 'Use the new one' : 'Remove it', onClick: resolve('new') }]),
			this.opening('Open the note', section.note),
			{ text: 'Later', onClick: () => this.show(index + 1) },
		]);
	}
}
