import { FocusFailure, ModelFailure } from '../api/failures';
import { DEFAULT_CHOICES, readerOptionsIn } from '../api/options';
import type { Proposal } from '../api/proposal';
import type { Changes, PrepareOptions, ReaderOptions, Removal } from '../api/types';
import { InputFailure } from '../base/failure';
import { drawCapFields } from './cap-field';
import {
	type Action,
	addButtons,
	addError,
	addFacts,
	addFoldedList,
	addHint,
	addSteps,
	Dialog,
} from './dialog';
import { TreeScreen } from './guide/tree-screen';
import { isAgreed, type Job, prepareJob } from './job';
import { drawLevels } from './levels-screen';
import { openSettingsAction } from './open-settings';
import { drawProposal, titleOfProposal } from './proposal-screen';
import { drawReaderOptionsForm, drawReaderOptionsRow, READER_OPTIONS } from './reader-options-screen';
import { drawRegroupRow } from './regroup-row';
import type { WikiPlugin } from './settings';
import { askSourceFolder, drawTextQuestion, type TextQuestion } from './text-question';
import { errorMessage } from './wording';

const REPLANNED = 'The settings have changed, so this is a new estimate.';

/** Everything before a run: the source, the scan, the proposal. Closing it stops the scan, and nothing is written. */
export class StartDialog extends Dialog {
	private isShowing = false;
	private scanning = new AbortController();

	constructor(
		private readonly plugin: WikiPlugin,
		private readonly heading: string,
		private readonly onStart: (proposal: Proposal, job: Job) => void,
	) {
		super(plugin.app, 'codebase-wiki-start');
	}

	override onOpen(): void {
		this.isShowing = true;
	}

	override onClose(): void {
		this.isShowing = false;
		this.scanning.abort();
		// Lets go of a prepared run, which holds a whole project's facts.
		this.contentEl.empty();
	}

	askForSources(answers: string[] = [], errorText?: string): void {
		this.ask({
			label: 'Git URL, folder, package or website',
			hint: 'Such as github.com/owner/repo, ~/code/shop, npm:rxjs or pypi:flask. You see the plan before anything is written or spent.',
			answers,
			errorText,
			another: 'Add another source',
			onAnswer: (sources) =>
				void this.scan({ targets: sources.map((source) => ({ source })), prose: 'if-key' }),
		});
	}

	/** `remark` stands above the proposal. */
	async scan(job: Job, remark?: string): Promise<void> {
		const { signal } = (this.scanning = new AbortController());
		let showStep = this.showScan();
		const goOn = <Answer>(answer: Promise<Answer>) => answer.finally(() => (showStep = this.showScan()));
		const leave = (skip: () => void) =>
			job.targets.length > 1 ? { text: 'Skip this wiki', onClick: skip } : this.cancel;
		const options: PrepareOptions = {
			signal,
			onStep: (label, fraction) => showStep(label, fraction),
			confirmRepository: ({ website, repository }) => goOn(this.askAboutRepository(website, repository)),
			askSourceFolder: (question) => goOn(askSourceFolder(this.newScreen(this.heading), question, leave)),
			confirmRemoval: (removal) => goOn(this.askAboutRemoval(removal, leave)),
		};
		try {
			const proposal = await prepareJob(job, this.plugin, options);
			if (signal.aborted) return;
			if (job.onPlanned) {
				this.close();
				job.onPlanned(
					proposal,
					() => void this.unlessOutdated(proposal, job, () => this.start(proposal, job)),
				);
			} else if (job.isGuided || isAgreed(job, proposal)) this.start(proposal, job);
			else this.showProposal(proposal, job, remark);
		} catch (error) {
			if (!signal.aborted) this.showError(error, job);
		}
	}

	private start(proposal: Proposal, job: Job): void {
		if (this.isShowing) this.close();
		this.onStart(proposal, job);
	}

	/** What was agreed to does not hold for another model or level. */
	private async unlessOutdated(proposal: Proposal, job: Job, proceed: () => void): Promise<void> {
		// A second click must not start a second run.
		this.contentEl.inert = true;
		const isOutdated = await proposal.isOutdated().finally(() => (this.contentEl.inert = false));
		if (!isOutdated) return proceed();
		if (!this.isShowing) this.open();
		void this.scan({ ...job, agreedRequests: undefined }, REPLANNED);
	}

	private showScan() {
		const screen = this.newScreen(this.heading);
		const showStep = addSteps(screen);
		addButtons(screen, [this.cancel]);
		return showStep;
	}

	/** Resolves to whether the repository is to be used. Once the dialog is cancelled, it never does. */
	private askAboutRepository(website: string, repository: string): Promise<boolean> {
		const screen = this.newScreen('This website links a repository');
		const addFact = addFacts(screen);
		addFact('Website', website);
		addFact('Repository', repository);
		addHint(
			screen,
			'Its code gives a full wiki. The website alone gives a few notes on what can be seen from outside.',
		);
		return new Promise((resolve) => {
			addButtons(screen, [
				{ text: 'Use the repository', primary: true, onClick: () => resolve(true) },
				{ text: 'Describe the website', onClick: () => resolve(false) },
				this.cancel,
			]);
		});
	}

	private askAboutRemoval({ text, files }: Removal, leave: (skip: () => void) => Action): Promise<boolean> {
		const screen = this.newScreen('Much of the source is gone');
		screen.createEl('p', { text });
		addFoldedList(screen, 'Files that are gone', files);
		addHint(screen, 'If it is a sparse checkout or a disk that is not mounted, bring the files back first.');
		return new Promise((resolve) => {
			addButtons(screen, [
				{ ...leave(() => resolve(false)), primary: true },
				{ text: 'Remove their notes', onClick: () => resolve(true) },
			]);
		});
	}

	private showProposal(proposal: Proposal, job: Job, remark?: string): void {
		const screen = this.newScreen(titleOfProposal(proposal));
		if (remark) screen.createEl('p', { cls: 'codebase-wiki-warning', text: remark, attr: { role: 'alert' } });
		// Where the levels are the point, they stand above the estimate.
		const { wikis, estimate, hasModel } = proposal;
		const operation = wikis[0]?.errand;
		const above = operation === 'levels' ? screen.createDiv() : undefined;
		const lacksKey = !hasModel && job.prose !== 'none';
		drawProposal(screen, proposal, {
			lacksKey,
			drawCap: () => drawCapFields(screen, this.plugin, proposal),
			onResize: (size) => void this.scan(withChanges(chosen(), { size })),
			onRetarget: (from, to) =>
				void this.scan({
					...chosen(),
					targets: job.targets.map((target) => (target === from ? to : target)),
				}),
		});

		drawRegroupRow(screen, proposal, {
			onEdit: () => void this.editGrouping(proposal, chosen()),
			onChange: (changes) => void this.scan(withChanges(chosen(), changes)),
		});
		drawReaderOptionsRow(screen, proposal, (readerOptions) =>
			this.askForReaderOptions(chosen(), readerOptions),
		);
		const place = operation ? above : screen;
		// In a new wiki every note is to be written anyway, so a level does not change what is agreed to.
		const holds = wikis.every(({ isNew }) => isNew) || !hasModel;
		const isChanged = () => Object.keys(levels()).length > 0;
		const paint = () => void first?.setButtonText(isChanged() && !holds ? 'Update the estimate' : 'Start');
		const levels = place ? drawLevels(place, proposal.levels, paint) : () => ({});
		const chosen = () => (isChanged() ? withChanges(job, { levels: levels() }) : job);
		const go = (more: Partial<Job>) => {
			const agreed = { ...chosen(), ...more };
			void this.unlessOutdated(proposal, agreed, () => {
				if (isChanged()) void this.scan(agreed);
				else this.start(proposal, { ...job, isGuided: more.isGuided });
			});
		};
		const [first] = addButtons(screen, [
			{ text: 'Start', primary: true, onClick: () => go(holds ? { agreedRequests: estimate.requests } : {}) },
			...(wikis.length === 1 && !operation && !wikis[0]?.regroup
				? [{ text: 'Guide me', onClick: () => go({ isGuided: true }) }]
				: []),
			...(wikis.some(({ retries }) => retries.length > 0) ? [this.skipping(chosen)] : []),
			...(estimate.requests > 0 ? [this.factsOnly(chosen)] : []),
			...(lacksKey ? this.addingKey(chosen) : []),
			...(proposal.failedSources.length > 0 && sourcesOf(job).length > 0
				? [
						{
							text: 'Change the sources',
							onClick: () =>
								this.askForSources(
									sourcesOf(job),
									proposal.failedSources.map(({ reason }) => reason).join(' '),
								),
						},
					]
				: []),
			this.cancel,
		]);
	}

	private async editGrouping(proposal: Proposal, job: Job): Promise<void> {
		const changes = await proposal.editGrouping(
			(editor) =>
				new Promise((done) => new TreeScreen(this.app, this.newScreen('Change the grouping'), editor, done)),
		);
		await this.scan(withChanges(job, changes));
	}

	private askForReaderOptions(job: Job, readerOptions: ReaderOptions, errorText?: string): void {
		const scanWith = (choices: ReaderOptions) => void this.scan(withChanges(job, choices));
		const back = errorText ? this.cancel : { text: 'Back', onClick: () => scanWith(readerOptions) };
		drawReaderOptionsForm(this.newScreen(READER_OPTIONS), {
			readerOptions,
			errorText,
			onDone: scanWith,
			back,
		});
	}

	private showError(error: unknown, job: Job): void {
		const errorText = errorMessage(error);
		if (error instanceof FocusFailure && job.request?.choices?.focus)
			return this.askForReaderOptions(
				job,
				readerOptionsIn({ ...DEFAULT_CHOICES, ...job.request.choices }),
				errorText,
			);
		if (error instanceof ModelFailure) {
			return this.offerRetry(errorText, job, [...openSettingsAction(this.plugin), this.factsOnly(() => job)]);
		}
		if (error instanceof InputFailure && job.askAgain) {
			this.close();
			return job.askAgain(errorText);
		}
		const [target] = job.targets;
		if (!target || 'source' in target) return this.askForSources(sourcesOf(job), errorText);
		this.offerRetry(errorText, job, []);
	}

	private offerRetry(errorText: string, job: Job, others: Action[]): void {
		const screen = this.newScreen(this.heading);
		addError(screen, errorText);
		const retry: Action = { text: 'Try again', primary: true, onClick: () => void this.scan(job) };
		addButtons(screen, [retry, ...others, this.cancel]);
	}

	private skipping(job: () => Job): Action {
		const onClick = () => void this.scan({ ...job(), request: { ...job().request, skipFailed: true } });
		return { text: 'Skip the failed pages', onClick };
	}

	/** The proposal gives way, since it would not use the new key. */
	private addingKey(job: () => Job): Action[] {
		return openSettingsAction(this.plugin).map((open) => ({
			text: 'Add a key',
			onClick: () => {
				const chosen = job();
				const screen = this.newScreen(this.heading);
				screen.createEl('p', { text: 'Add a key in the settings, then continue to see the estimate.' });
				addButtons(screen, [
					{ text: 'Continue', primary: true, onClick: () => void this.scan(chosen) },
					this.cancel,
				]);
				open.onClick();
			},
		}));
	}

	private factsOnly(job: () => Job): Action {
		return { text: 'Go on without prose', onClick: () => void this.scan({ ...job(), prose: 'none' }) };
	}

	private ask(question: TextQuestion): void {
		drawTextQuestion(this.newScreen(this.heading), question, this.cancel);
	}
}

const sourcesOf = ({ targets }: Job) =>
	targets.flatMap((target) => ('source' in target ? target.source : []));

/** What was agreed to does not hold for other choices. */
function withChanges(job: Job, changes: Changes): Job {
	const earlier = job.request?.choices;
	// A tree that was edited for one grouping is of no use for the other.
	const isOther = earlier?.outline && changes.grouping && changes.grouping !== earlier.grouping;
	const choices = {
		...earlier,
		...(isOther && { outline: [] }),
		...changes,
		levels: { ...earlier?.levels, ...changes.levels },
	};
	return { ...job, request: { ...job.request, choices }, agreedRequests: undefined };
}
