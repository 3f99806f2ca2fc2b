import { Notice } from 'obsidian';
import { nameOf } from '../../base/vault-path';
import type { TestCommand } from '../../features/tests/saved-command';
import { storedResults } from '../../features/tests/stored';
import { TestRunner } from '../../features/tests/test-runner';
import { nodeProcesses } from '../../host/processes';
import { verdictOf, VERDICTS } from '../../pages/parts/test-wording';
import type { TestUpdate } from '../../run/test-record';
import { writeDown } from '../../run/write-down';
import type { Workspace } from '../../vault/workspace';
import { openProblems, type Problem, problemTitle } from '../../wiki/test-results';
import type { CommandPlugin } from '../commands/wiki-command';
import { type Action, addFoldedList, addWarnings } from '../dialog';
import type { Job } from '../job';
import { modelSettings } from '../model-settings';
import type { StatusItem } from '../status-item';
import { drawTextQuestion } from '../text-question';
import { drawCommand } from './command-screen';
import { OutputScreen } from './output-screen';
import { drawResults } from './results-screen';
import { WikiDialog } from './wiki-dialog';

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
		return this.read(async (workspace, options) => {
			const testRunner = await TestRunner.open(
				workspace,
				this.target,
				nodeProcesses(workspace.host.clock),
				options,
			);
			drawCommand(
				this.newScreen(`Run the tests of ${nameOf(this.target.wiki)}?`),
				testRunner,
				(testCommand) => void this.run(testRunner, testCommand),
				this.cancel,
			);
		});
	}

	review(): Promise<void> {
		return this.read((workspace) => this.showResults(workspace));
	}

	private async run(testRunner: TestRunner, testCommand: TestCommand): Promise<void> {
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
			const { run, warnings } = await testRunner.run(testCommand, {
				keys,
				signal: running.signal,
				onLines: (lines) => screen.add(lines),
			});
			[this.output, this.warnings] = [screen.end(), warnings];
			if (run) await this.save({ run });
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

	private save(update: TestUpdate): Promise<void> {
		return this.attempt(async (workspace, options) => {
			await writeDown(workspace, this.target, { type: 'test', update }, options);
			await this.showResults(workspace);
		});
	}

	private showCancelled(): void {
		const screen = this.newScreen('The tests were cancelled');
		screen.createEl('p', { text: 'The last results stay as they were.' });
		this.addOutput(screen);
		this.finishWith([this.runAgain('Run again…')]);
	}

	private async showResults(workspace: Workspace): Promise<void> {
		const results = await storedResults(workspace, this.target.wiki);
		const screen = this.newScreen(results ? VERDICTS[verdictOf(results.record)] : this.heading);
		if (!results) {
			screen.createEl('p', { text: 'This wiki has no test results yet.' });
			return this.finishWith([this.runAgain('Run the tests…')]);
		}
		drawResults(screen, results.record, {
			onAccept: (problem) => this.askForReason(problem),
			onReopen: ({ id }) => void this.save({ reopen: [id] }),
		});
		this.addOutput(screen);
		const canExplain = modelSettings(this.plugin) !== null && openProblems(results.record).length > 0;
		const explain = { text: 'Find likely causes…', onClick: () => this.findCauses() };
		this.finishWith([
			this.opening('Open results', results.path),
			...(canExplain ? [explain] : []),
			this.runAgain('Run again…'),
		]);
	}

	private askForReason(problem: Problem): void {
		const question = {
			label: `Why is "${problemTitle(problem)}" accepted?`,
			hint: 'It is then no longer open. The reason is kept in the note of the results.',
			answers: [],
			onAnswer: ([reason = '']: string[]) => void this.save({ accept: [{ id: problem.id, reason }] }),
		};
		drawTextQuestion(this.newScreen(`Accept ${problem.id}`), question, {
			text: 'Back',
			onClick: () => void this.review(),
		});
	}

	private findCauses(): void {
		this.close();
		const job: Job = { targets: [this.target], request: { operation: { type: 'test' } }, prose: 'required' };
		this.plugin.withRunner((runner) => runner.begin('Find likely causes', job));
	}

	private addOutput(screen: HTMLElement): void {
		addFoldedList(screen, 'Last lines of the output', this.output);
		addWarnings(screen, this.warnings);
	}

	private runAgain(text: string): Action {
		return { text, onClick: () => void this.propose() };
	}
}
