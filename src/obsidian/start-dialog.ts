import { FocusFailure, ModelFailure, SourceUnknown } from '../api/failures';
import { DEFAULT_CHOICES, readerOptionsIn } from '../api/options';
import type { Proposal } from '../api/proposal';
import type { Changes, PrepareOptions, ReaderOptions } from '../api/types';
import { type Action, addBar, addButtons, addError, Dialog } from './dialog';
import { isAgreed, type Job, prepareJob } from './job';
import { drawLevels } from './levels-screen';
import { openSettingsAction } from './open-settings';
import { drawProposal, titleOfProposal } from './proposal-screen';
import { drawReaderOptionsForm, drawReaderOptionsRow, READER_OPTIONS } from './reader-options-screen';
import { askAboutRepository } from './repository-question';
import type { WikiPlugin } from './settings';
import { drawTextQuestion, type TextQuestion } from './text-question';
import { errorMessage } from './wording';

/** Everything before a run: the source, the scan, the proposal. Closing it stops the scan, and nothing is written. */
export class StartDialog extends Dialog {
	private scanning = new AbortController();
	private readonly cancel: Action = { text: 'Cancel', onClick: () => this.close() };

	constructor(
		private readonly plugin: WikiPlugin,
		private readonly heading: string,
		private readonly onStart: (proposal: Proposal, job: Job) => void,
	) {
		super(plugin.app);
		this.modalEl.addClass('codebase-wiki-start');
	}

	override onClose(): void {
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

	async scan(job: Job): Promise<void> {
		const { signal } = (this.scanning = new AbortController());
		let showStep = this.showScan();
		const options: PrepareOptions = {
			signal,
			onStep: (label, fraction) => showStep?.(label, fraction),
			confirmRepository: async (found) => {
				const screen = this.newScreen('This website links a repository');
				const isWanted = await askAboutRepository(screen, found, this.cancel);
				showStep = this.showScan();
				return isWanted;
			},
		};
		try {
			const proposal = await prepareJob(job, this.plugin, options);
			if (signal.aborted || this.handOver(proposal, job)) return;
			if (job.isGuided || isAgreed(job, proposal)) this.start(proposal, job);
			else this.showProposal(proposal, job);
		} catch (error) {
			if (!signal.aborted) this.showError(error, job);
		}
	}

	private start(proposal: Proposal, job: Job): void {
		this.close();
		this.onStart(proposal, job);
	}

	private showScan(): PrepareOptions['onStep'] {
		const screen = this.newScreen(this.heading);
		const step = screen.createEl('p', { text: 'Opening the source…', attr: { role: 'status' } });
		const moveBar = addBar(screen);
		addButtons(screen, [this.cancel]);
		return (label, fraction) => {
			if (step.textContent !== `${label}…`) step.setText(`${label}…`);
			moveBar(fraction);
		};
	}

	private showProposal(proposal: Proposal, job: Job): void {
		const screen = this.newScreen(titleOfProposal(proposal));
		// Where the levels are the point, they stand above the estimate.
		const { wikis, estimate, hasModel } = proposal;
		const operation = wikis[0]?.errand;
		const above = operation === 'levels' ? screen.createDiv() : undefined;
		const lacksKey = !hasModel && job.prose !== 'none';
		drawProposal(screen, proposal, {
			lacksKey,
			onRetarget: (from, to) =>
				void this.scan({ ...job, targets: job.targets.map((target) => (target === from ? to : target)) }),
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
			if (isChanged()) void this.scan({ ...chosen(), ...more });
			else this.start(proposal, { ...job, isGuided: more.isGuided });
		};
		const [first] = addButtons(screen, [
			{ text: 'Start', primary: true, onClick: () => go(holds ? { agreedRequests: estimate.requests } : {}) },
			...(wikis.length === 1 && !operation
				? [{ text: 'Guide me', onClick: () => go({ isGuided: true }) }]
				: []),
			...(wikis.some(({ retries }) => retries.length > 0) ? [this.skipping(chosen)] : []),
			...(estimate.requests > 0 ? [this.factsOnly(chosen)] : []),
			...(lacksKey ? this.addingKey(chosen) : []),
			this.cancel,
		]);
	}

	private handOver(proposal: Proposal, job: Job): boolean {
		if (!job.onPlanned) return false;
		this.close();
		job.onPlanned(proposal, () => this.onStart(proposal, job));
		return true;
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
		const sources = job.targets.flatMap((target) => ('source' in target ? target.source : []));
		const [target] = job.targets;
		if (!target || 'source' in target) return this.askForSources(sources, errorText);
		if (!(error instanceof SourceUnknown) && !target.sourceFolder) return this.offerRetry(errorText, job, []);
		this.ask({
			label: 'Folder of the source on this device',
			hint: 'Its full path. It is remembered on this device only.',
			answers: [target.sourceFolder ?? ''],
			errorText,
			onAnswer: ([sourceFolder]) => void this.scan({ ...job, targets: [{ ...target, sourceFolder }] }),
		});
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

/** What was agreed to does not hold for other choices. */
function withChanges(job: Job, changes: Changes): Job {
	const earlier = job.request?.choices;
	const choices = { ...earlier, ...changes, levels: { ...earlier?.levels, ...changes.levels } };
	return { ...job, request: { ...job.request, choices }, agreedRequests: undefined };
}
