import { Notice } from 'obsidian';
import { PUBLISH_STEPS } from '../api/options';
import type { Publication, PublishStep, WikiTarget } from '../api/types';
import { isCurrent, publicationFacts, publicationTitle } from '../api/wording/publish';
import { nameOf } from '../base/vault-path';
import {
	addButtons,
	addChoice,
	addError,
	addFacts,
	addFieldset,
	addFoldedList,
	addSelectionError,
	addWarnings,
	newId,
} from './dialog';
import { WikiDialog } from './wiki-dialog';

const STEP_WORDS: Record<PublishStep, { choice: string; button: string }> = {
	commit: { choice: 'Commit to a branch of its own', button: 'Commit' },
	push: { choice: 'Also push the branch', button: 'Commit and push' },
	'pull-request': { choice: 'Also open a pull request on GitHub', button: 'Push and open pull request' },
	merge: { choice: 'Also squash-merge it', button: 'Push and merge' },
};

const FILE_LISTS = { added: 'Added', changed: 'Changed', removed: 'Removed' } as const;

/** Asks what to publish and how far, shows what that would do, and does it. */
export class PublishDialog extends WikiDialog {
	private all: string[] = [];
	private readonly picked = new Set([this.target.wiki]);
	private upTo: PublishStep = 'commit';

	choose(wikis = this.all): void {
		this.all = wikis;
		const screen = this.newScreen(
			wikis.length > 1 ? this.heading : `${this.heading} ${nameOf(this.target.wiki)}`,
		);
		screen.createEl('p', {
			text: 'Only generated files are committed, with any words of yours in them. Your branch and your other changes stay as they are. You see what would be published first.',
		});
		if (wikis.length > 1) {
			const group = addFieldset(screen.createDiv('codebase-wiki-items'), 'Wikis');
			for (const wiki of wikis) {
				const { box } = addChoice(group, nameOf(wiki), this.picked.has(wiki));
				box.addEventListener('change', () =>
					box.checked ? this.picked.add(wiki) : this.picked.delete(wiki),
				);
			}
		}
		const [steps, name] = [addFieldset(screen, 'How far'), newId()];
		for (const step of PUBLISH_STEPS) {
			const { box } = addChoice(steps, STEP_WORDS[step].choice, step === this.upTo, name);
			box.addEventListener('change', () => (this.upTo = step));
		}
		const askForTick = addSelectionError(screen, 'Tick at least one wiki.');
		const onClick = () => (this.picked.size > 0 ? void this.preview() : askForTick());
		addButtons(screen, [{ text: 'Continue', primary: true, onClick }, this.cancel]);
	}

	private get wikis(): WikiTarget[] {
		return [...this.picked].map((wiki) => ({ wiki }));
	}

	private preview(): Promise<void> {
		return this.read(async (engine, options) => {
			const publication = await engine.publish(this.wikis, { ...options, upTo: this.upTo, dryRun: true });
			const screen = this.show(publication);
			if (isCurrent(publication)) return this.finishWith([]);
			addWarnings(screen, publication.warnings);
			addButtons(screen, [
				{ text: STEP_WORDS[this.upTo].button, primary: true, onClick: () => void this.publish() },
				{ text: 'Back', onClick: () => this.choose() },
				this.cancel,
			]);
		});
	}

	private publish(): Promise<void> {
		return this.read(async (engine, options) => {
			const publication = await engine.publish(this.wikis, { ...options, upTo: this.upTo });
			const { refusal, pullRequest } = publication;
			if (options.signal?.aborted)
				return void new Notice(
					`${publicationTitle(publication)}. ${refusal ?? 'It was too late to cancel.'}`,
					0,
				);
			const screen = this.show(publication);
			if (refusal) addError(screen, refusal);
			this.finishWith([
				...(refusal ? [{ text: 'Try again', onClick: () => void this.publish() }] : []),
				...(pullRequest
					? [{ text: 'View pull request', onClick: () => void window.open(pullRequest.url) }]
					: []),
			]);
		});
	}

	private show(publication: Publication): HTMLElement {
		const screen = this.newScreen(publicationTitle(publication));
		addFacts(screen, publicationFacts(publication));
		for (const how of ['added', 'changed', 'removed'] as const)
			addFoldedList(screen, FILE_LISTS[how], publication.files[how]);
		return screen;
	}
}
