import { Notice } from 'obsidian';
import type { TestProblem, TestResults, TestReview, TestSession } from '../../api/tests';
import type { TestCommand } from '../../api/types';
import { nameOf } from '../../base/vault-path';
import type { CommandPlugin } from '../commands/wiki-command';
import { type Action, addFoldedList, addWarnings } from '../dialog';
import { modelSettings } from '../model-settings';
import type { StatusItem } from '../status-item';
import { drawTextQuestion } from '../text-question';
import { WikiDialog } from '../wiki-dialog';
import { drawCommand } from './command-screen';
import { OutputScreen } from './output-screen';
import { drawResults } from './results-screen';

/** From the command to the results. Once the tests run it goes on when closed, and the status bar reopens it. */
export class TestDialog extends WikiDialog {
	/** Set from the start of the tests until their results are written. */
	private running?: AbortController;
	private isShowing = false;
	private output: string[] = [];
	private warnings: string[] = [];

	constructor(
		plugin: CommandPlugin,
		wiki: string,
		private readonly status: StatusItem,
	) {
		super(plugin, `Tests of ${nameOf(wiki)}`, { wiki });
	}

	get isBusy(): boolean {
		return this.running !== undefined;
	}

	override onOpen(): void {
		this.isShowing = true;
		if (!this.isBusy) this.status.hide();
	}

	override onClose(): void {
		super.onClose();
		this.isShowing = false;
	}

	show(): void {
		if (!this.isShowing) this.open();
		this.contentEl.focus();
	}

	unload(): void {
		this.running?.abort();
		this.running = undefined;
		this.close();
	}

	propose(): Promise<void> {
		return this.read(async (engine, options) => {
			const session = await engine.openTests(this.target, options);
			drawCommand(
				this.newScreen(`Run the tests of ${nameOf(this.target.wiki)}?`),
				session,
				(testCommand) => void this.run(session, testCommand),
				this.cancel,
			);
		});
	}

	review(): Promise<void> {
		return this.read(async (engine) => this.showResults(await engine.testResults(this.target)));
	}

	private async run(session: TestSession, testCommand: TestCommand): Promise<void> {
		const running = (this.running = new AbortController());
		this.status.show(`${this.heading}: running`);
		const screen = new OutputScreen(this.newScreen(`${this.heading} are running`), testCommand.command, () =>
			running.abort(),
		);
		const { apiKeySecret, hostTokens } = this.plugin.settings;
		const keys = [apiKeySecret, ...hostTokens.map(({ secret }) => secret)].flatMap(
			(name) => (name && this.app.secretStorage.getSecret(name)?.trim()) || [],
		);
		try {
			const { save, warnings } = await session.run(testCommand, {
				keys,
				signal: running.signal,
				onLines: (lines) => screen.add(lines),
			});
			[this.output, this.warnings] = [screen.end(), warnings];
			if (save) await this.attempt(async (_, options) => this.showResults(await save(options)));
			else this.showCancelled();
		} catch (error) {
			this.showError(error, () => void this.propose());
		}
		const wasUnloaded = this.running !== running;
		this.running = undefined;
		if (this.isShowing || wasUnloaded) return this.status.hide();
		this.status.show(`${this.heading}: ended`);
		new Notice(`${this.heading} have ended. The status bar opens the results.`);
	}

	private saveReview(review: TestReview): Promise<void> {
		return this.attempt(async (engine, options) =>
			this.showResults(await engine.reviewTests(this.target, review, options)),
		);
	}

	private showCancelled(): void {
		const screen = this.newScreen('The tests were cancelled');
		screen.createEl('p', { text: 'The last results stay as they were.' });
		this.addOutput(screen);
		this.finishWith([this.runAgain('Run again…')]);
	}

	private showResults(results: TestResults | undefined): void {
		const screen = this.newScreen(results?.title ?? this.heading);
		if (!results) {
			screen.createEl('p', { text: 'This wiki has no test results yet.' });
			return this.finishWith([this.runAgain('Run the tests…')]);
		}
		drawResults(screen, results, (problem) =>
			problem.reason ? void this.saveReview({ reopen: [problem.id] }) : this.askForReason(problem),
		);
		this.addOutput(screen);
		const canExplain = modelSettings(this.plugin) !== null && results.open.length > 0;
		const explain = this.leaving('Find likely causes…', () => this.findCauses());
		this.finishWith([
			this.opening('Open results', results.note),
			...(canExplain ? [explain] : []),
			this.runAgain('Run again…'),
		]);
	}

	private askForReason(problem: TestProblem): void {
		const question = {
			label: `Why is "${problem.name}" accepted?`,
			hint: 'It is then no longer open. The reason is kept in the note of the results.',
			answers: [],
			onAnswer: ([reason = '']: string[]) => void this.saveReview({ accept: [{ id: problem.id, reason }] }),
		};
		drawTextQuestion(this.newScreen(`Accept ${problem.id}`), question, {
			text: 'Back',
			onClick: () => void this.review(),
		});
	}

	private findCauses(): void {
		this.plugin.runJob('Find likely causes', {
			targets: [this.target],
			prepare: (engine, [wiki], options) => engine.diagnoseTests(wiki, options),
			prose: 'required',
		});
	}

	private addOutput(screen: HTMLElement): void {
		addFoldedList(screen, 'Last lines of the output', this.output);
		addWarnings(screen, this.warnings);
	}

	private runAgain(text: string): Action {
		return { text, onClick: () => void this.propose() };
	}
}
