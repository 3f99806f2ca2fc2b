import { Notice } from 'obsidian';
import type { Engine } from '../api/engine';
import type { WikiStatus } from '../api/types';
import { nameOf } from '../base/vault-path';
import { addButtons, addRow, Dialog } from './dialog';
import { engineOf } from './engine';
import type { WikiPlugin } from './settings';
import { errorMessage } from './wording';

type Resume = (wiki: WikiStatus) => void;

/** After a quit or a crash in the middle of a run. Closing the offer puts it off until the next start. */
export async function offerToResume(
	plugin: WikiPlugin,
	unloading: AbortSignal,
	resume: Resume,
): Promise<void> {
	try {
		const engine = engineOf(plugin);
		const { interrupted: wikis, waiting } = await engine.pending();
		for (const folder of waiting) {
			if (unloading.aborted || wikis.some(({ wiki }) => wiki === folder)) continue;
			new Notice(`The wiki for ${nameOf(folder)} is waiting for you. Use “Show status” to continue.`);
		}
		if (wikis.length === 0 || unloading.aborted) return;
		const offer = new ResumeOffer(plugin, engine, resume);
		unloading.addEventListener('abort', () => offer.close());
		offer.open();
		offer.list(wikis);
	} catch (error) {
		new Notice(errorMessage(error));
	}
}

function costOfResuming({ waitsAt, resume }: WikiStatus): string {
	if (waitsAt) return 'A guided run. It asks before it spends anything.';
	return resume?.withModel
		? 'Uses your API key, within the estimate that you agreed to.'
		: 'Facts only. Nothing is sent.';
}

class ResumeOffer extends Dialog {
	constructor(
		plugin: WikiPlugin,
		private readonly engine: Engine,
		private readonly resume: Resume,
	) {
		super(plugin.app);
	}

	list(wikis: WikiStatus[]): void {
		if (wikis.length === 0) return this.close();
		const screen = this.newScreen(
			wikis.length === 1 ? 'A wiki was interrupted' : 'Some wikis were interrupted',
		);
		screen.createEl('p', {
			text: 'The run resumes from the last checkpoint. Finished work is not paid for again.',
		});
		for (const wiki of wikis) {
			const resume = { ...this.leaving('Resume', () => this.resume(wiki)), primary: true };
			const dismiss = { text: 'Dismiss', onClick: () => void this.dismiss(wiki, wikis) };
			addRow(screen, wiki.project, costOfResuming(wiki), resume, dismiss);
		}
		addButtons(screen, [this.leaving('Ask me next time')]);
	}

	private async dismiss(wiki: WikiStatus, listed: WikiStatus[]): Promise<void> {
		this.list(listed.filter((other) => other !== wiki));
		await this.engine
			.dismissInterruption({ wiki: wiki.wiki })
			.catch((error: unknown) => new Notice(errorMessage(error)));
	}
}
