import { Component, MarkdownRenderer, Notice } from 'obsidian';
import { type Decision, type GuideUi, PAUSE } from '../../api/guide/decision';
import type { Proposal } from '../../api/proposal';
import type { RunReport } from '../../api/types';
import { type Action, addButtons, addError, addSteps, Dialog } from '../dialog';
import { drawLevels } from '../levels-screen';
import { drawReaderOptionsForm, READER_OPTIONS } from '../reader-options-screen';
import type { WikiPlugin } from '../settings';
import { drawTextQuestion } from '../text-question';
import { errorMessage } from '../wording';
import { chime } from './chime';
import { drawDecision } from './decision-screen';
import { TreeScreen } from './tree-screen';

export interface GuideOwner {
	/** Shows a run. With no report, it has failed and says so itself. */
	follow(proposal: Proposal): Promise<{ report?: RunReport; wasWatched: boolean }>;
	/** The guided run is left at a decision, from which `resume` goes on. */
	onWait(): void;
	resume(): void;
}

/** The decisions of a guided run. Each is saved by the engine, so closing this loses nothing. */
export class GuideDialog extends Dialog {
	private readonly stopping = new AbortController();
	private readonly rendered = new Component();
	private isShowing = false;
	private showStep?: (label: string, fraction?: number) => void;

	constructor(
		private readonly plugin: WikiPlugin,
		private readonly owner: GuideOwner,
	) {
		super(plugin.app, 'codebase-wiki-guide');
	}

	async begin(proposal: Proposal): Promise<void> {
		this.show();
		this.working();
		try {
			if ('waitsAt' in (await proposal.guide(this.ui))) this.pause();
		} catch (error) {
			if (!this.stopping.signal.aborted) this.showError(errorMessage(error));
		}
	}

	/** Without a word, since something else takes its place. */
	stop(): void {
		this.stopping.abort();
		this.hide();
	}

	override onClose(): void {
		this.rendered.unload();
		this.contentEl.empty();
		if (this.isShowing) this.pause();
	}

	private get ui(): GuideUi {
		return {
			signal: this.stopping.signal,
			onStep: (label, fraction) => this.showStep?.(label, fraction),
			decide: (decision) => this.decide(decision),
			askText: ({ title, answer, ...question }) =>
				this.screen(title, (screen, done, back) =>
					drawTextQuestion(
						screen,
						{ ...question, answers: [answer], mayBeEmpty: true, onAnswer: ([text = '']) => done(text) },
						back,
					),
				),
			askReaderOptions: (readerOptions, errorText) =>
				this.screen(READER_OPTIONS, (screen, onDone, back) =>
					drawReaderOptionsForm(screen, { readerOptions, errorText, onDone, back, done: 'Continue' }),
				),
			askLevels: (rows) =>
				this.screen('What do you know already?', (screen, done, back) => {
					const changes = drawLevels(screen, rows);
					addButtons(screen, [{ text: 'Continue', primary: true, onClick: () => done(changes()) }, back]);
				}),
			regroup: (editor) =>
				this.screen<undefined>('Change the grouping', (screen, _, { onClick }) => {
					new TreeScreen(this.app, screen, editor, onClick);
				}),
			follow: (proposal) => this.follow(proposal),
		};
	}

	private async decide(decision: Decision): Promise<string> {
		const { project, question, followsWork } = decision;
		if (followsWork && this.plugin.settings.soundWhenWaiting) chime();
		if (!this.isShowing) return PAUSE;
		if (followsWork) new Notice(`The wiki for ${project} is waiting for you.`);
		const render = (markdown: string, into: HTMLElement) =>
			void MarkdownRenderer.render(this.app, markdown, into, '', this.rendered);
		const answer = await this.screen<string>(question, (screen, onAnswer) =>
			drawDecision(screen, decision, { titleId: this.titleEl.id, onAnswer, render }),
		);
		return answer ?? PAUSE;
	}

	private async follow(proposal: Proposal): Promise<RunReport> {
		this.hide();
		const { report, wasWatched } = await this.owner.follow(proposal);
		if (!report) {
			this.stopping.abort();
			throw new Error('The run failed, and has shown its error.');
		}
		// Whoever closed the progress is busy elsewhere, and gets a notice in place of a dialog.
		if (wasWatched && report.outcome === 'done' && proposal.isBatch) this.show();
		this.working();
		return report;
	}

	/** Resolves to the screen's answer, or after Back to undefined. */
	private screen<Answer>(
		title: string,
		draw: (screen: HTMLElement, done: (answer: Answer) => void, back: Action) => void,
	): Promise<Answer | undefined> {
		this.showStep = undefined;
		return new Promise((resolve) => {
			const done = (answer?: Answer) => {
				this.working();
				resolve(answer);
			};
			if (this.isShowing) draw(this.newScreen(title), done, { text: 'Back', onClick: () => done() });
		});
	}

	private working(): void {
		if (!this.isShowing) return;
		const screen = this.newScreen('Planning the wiki');
		this.showStep = addSteps(screen, 'Planning');
		addButtons(screen, [this.leaving('Pause')]);
	}

	private showError(errorText: string): void {
		this.show();
		const screen = this.newScreen('The guided run stopped');
		addError(screen, errorText);
		addButtons(screen, [
			{ text: 'Try again', primary: true, onClick: () => this.owner.resume() },
			{ text: 'Close', onClick: () => this.stop() },
		]);
	}

	private pause(): void {
		if (this.stopping.signal.aborted) return;
		this.stop();
		this.owner.onWait();
	}

	private show(): void {
		if (this.isShowing) return;
		this.isShowing = true;
		this.rendered.load();
		this.open();
	}

	private hide(): void {
		const wasShowing = this.isShowing;
		this.isShowing = false;
		if (wasShowing) this.close();
	}
}
