import { ButtonComponent } from 'obsidian';
import type { WikiStatus } from '../api/types';
import { statusFacts } from '../api/wording/run';
import type { CommandPlugin } from './commands/wiki-command';
import { type Action, addButtons, addError, addFacts, Dialog } from './dialog';
import { engineOf } from './engine';
import { errorMessage } from './wording';

const TITLE = 'Where each wiki stands';

/** It reads the vault alone: no source, and no model. */
export class StatusDialog extends Dialog {
	constructor(private readonly plugin: CommandPlugin) {
		super(plugin.app);
	}

	async show(): Promise<void> {
		this.open();
		this.newScreen(TITLE).createEl('p', { text: 'Reading the notes…', attr: { role: 'status' } });
		try {
			const wikis = await engineOf(this.plugin).list();
			const screen = this.newScreen(TITLE);
			if (wikis.length === 0) screen.createEl('p', { text: 'There is no wiki in this vault yet.' });
			for (const wiki of wikis) this.draw(screen, wiki);
		} catch (error) {
			addError(this.newScreen(TITLE), errorMessage(error));
		}
		addButtons(this.contentEl, [this.leaving('Close')]);
	}

	private draw(screen: HTMLElement, wiki: WikiStatus): void {
		const { project, overview, state } = wiki;
		const { runner } = this.plugin;
		const isRunning = runner?.isWriting(project) ?? false;
		const head = screen.createDiv('codebase-wiki-status-head');
		head.createEl('h3', { text: project });
		const addAction = ({ text, onClick }: Action) =>
			new ButtonComponent(head)
				.setButtonText(text)
				.onClick(onClick)
				.buttonEl.setAttr('aria-label', `${text}: ${project}`);
		if (isRunning) addAction(this.leaving('Show progress', () => runner?.showRun()));
		else if (state !== 'facts' && state !== 'complete')
			addAction(this.leaving('Carry on', () => this.plugin.withRunner((own) => own.resume(wiki, false))));
		if (overview) addAction(this.opening('Open', overview));
		const addFact = addFacts(screen);
		for (const [label, text] of statusFacts(wiki))
			addFact(label, label === 'State' && isRunning ? 'Being written' : text);
	}
}
