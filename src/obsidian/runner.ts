import { debounce, Notice } from 'obsidian';
import type { Proposal, Run } from '../api/proposal';
import type { RunReport, WikiStatus } from '../api/types';
import { engineOf } from './engine';
import { GuideDialog } from './guide/guide-dialog';
import type { Job } from './job';
import { modelSettings } from './model-settings';
import { runTitle } from './report-screen';
import { compareVersions } from './review-dialog';
import { type Ending, RunDialog } from './run-dialog';
import { StartDialog } from './start-dialog';
import { StatusItem } from './status-item';
import { errorMessage } from './wording';
import { showChanges } from './browse/reports';
import type { CommandPlugin } from './commands/wiki-command';

const WAITING_MILLISECONDS = 15_000;
const PAINT_MILLISECONDS = 200;

/** Owns the one run that may be under way, since any dialog can be closed at any time. */
export class Runner {
	private readonly status: StatusItem;
	private startDialog?: StartDialog;
	private runDialog?: RunDialog;
	private guideDialog?: GuideDialog;
	/** Carries on with the guided run that the status bar names. */
	private waiting?: () => void;
	/** The folders of the wikis that the status bar names while no run is under way. */
	private named: string[] = [];
	/** It is taken down once it is no longer true. */
	private notice?: Notice;
	private run?: Run;
	/** Ends a pause of `run`. */
	private unpause?: () => Promise<void>;
	private ending?: Ending;
	private isUntidy = false;
	private tidying = Promise.resolve();
	private readonly compare = (wikis: string[]) => void compareVersions(this.plugin, wikis);

	private readonly showChanges = (wiki: string) => void showChanges(this.plugin, wiki, { lastRefresh: true });

	constructor(private readonly plugin: CommandPlugin) {
		this.status = new StatusItem(plugin, () => (this.waiting ? this.waiting() : this.showRun()));
	}

	/** There is progress or a report to show. */
	get hasRun(): boolean {
		return this.runDialog !== undefined;
	}

	isWriting(project: string): boolean {
		return this.run?.progress.project.split(', ').includes(project) ?? false;
	}

	generate(): void {
		this.openStartDialog('Generate wiki for repo')?.askForSources();
	}

	/** Scans, shows the estimate unless the job has agreed to it, runs and reports. */
	begin<Plan extends Proposal>(heading: string, job: Job<Plan>): void {
		void this.openStartDialog(heading)?.scan(job);
	}

	/** Unless the user has just agreed to go on, anything that costs shows its estimate first. */
	resume({ project, wiki, resume, waitsAt }: WikiStatus, isAgreed = true): void {
		const isSameModel = !resume?.agreedModel || resume.agreedModel === modelSettings(this.plugin)?.model;
		this.begin(`Resume the wiki for ${project}`, {
			targets: [{ wiki, within: resume?.within }],
			request: { regenerate: resume?.regenerates },
			prose: resume?.withModel ? 'required' : waitsAt ? 'if-key' : 'none',
			agreedRequests: (isAgreed && isSameModel && resume?.agreedRequests) || 0,
			isGuided: waitsAt !== null,
		});
	}

	showRun(): void {
		if (this.run) return this.runDialog?.showProgress(this.run, () => void this.unpause?.());
		if (this.ending) this.runDialog?.showEnding(this.ending);
		this.status.hide();
	}

	/** After a wiki's folder was deleted or renamed. It waits for a run, which writes to the same notes. */
	tidy(): void {
		this.isUntidy = this.run !== undefined;
		if (this.isUntidy) return;
		if (this.named.some((wiki) => !this.plugin.app.vault.getFolderByPath(wiki))) this.forget();
		this.tidying = this.tidying
			.then(() => engineOf(this.plugin).updateLibrary())
			.catch((error: unknown) => [errorMessage(error)])
			.then((warnings) => warnings.forEach((warning) => new Notice(warning)));
	}

	unload(): void {
		this.tell(null);
		this.run?.abort();
		this.run = undefined;
		this.guideDialog?.stop();
		this.startDialog?.close();
		this.runDialog?.close();
	}

	private tell(text: string | null, milliseconds = 0): void {
		this.notice?.hide();
		this.notice = text ? new Notice(text, milliseconds) : undefined;
	}

	/** To resume a wiki whose folder is gone would bring it back. */
	private forget(): void {
		[this.waiting, this.runDialog, this.ending, this.named] = [undefined, undefined, undefined, []];
		this.status.hide();
		this.tell(null);
	}

	private openStartDialog(heading: string): StartDialog | null {
		if (this.run) {
			new Notice('Only one run can be active. Let this one finish, or cancel it.');
			this.showRun();
			return null;
		}
		this.tell(null);
		this.guideDialog?.stop();
		this.startDialog?.close();
		this.runDialog?.close();
		this.startDialog = new StartDialog(
			this.plugin,
			heading,
			(proposal, job) => void (job.isGuided ? this.guide(proposal, job) : this.follow(proposal, job)),
		);
		this.startDialog.open();
		return this.startDialog;
	}

	private guide(proposal: Proposal, first: Job): Promise<void> {
		const project = proposal.wikis[0]?.project ?? '';
		// The choices are in the settings note from now on, and may be changed there.
		const job = { ...first, request: { ...first.request, choices: undefined } };
		const resume = this.resumer(project, job);
		this.waiting = undefined;
		this.status.hide();
		this.guideDialog = new GuideDialog(this.plugin, {
			follow: (part) => this.follow(part, job),
			resume,
			onWait: this.waiter(
				project,
				proposal.wikis.map(({ wiki }) => wiki),
				resume,
			),
		});
		return this.guideDialog.begin(proposal);
	}

	private waiter(project: string, wikis: string[], resume: () => void): () => void {
		return () => {
			[this.waiting, this.named] = [resume, wikis];
			this.status.show(`Wiki for ${project}: waiting for you`);
			this.tell(
				`The wiki for ${project} is waiting for you. Click the status bar or use “Show status” to continue.`,
				WAITING_MILLISECONDS,
			);
		};
	}

	private async follow(proposal: Proposal, job: Job): Promise<{ report?: RunReport; wasWatched: boolean }> {
		this.waiting = undefined;
		const run = proposal.start({ after: this.tidying });
		const resume = this.resumer(run.progress.project, job);
		const dialog = new RunDialog(this.plugin, resume, this.compare, this.showChanges);
		let isReplanned = false;
		this.unpause = async () => {
			// A run is planned for one model and reader, so for others it ends, and the rest is planned again.
			if (await proposal.isOutdated()) isReplanned = true;
			if (isReplanned) endOncePaused(run);
			else run.resume();
		};
		[this.run, this.runDialog] = [run, dialog];
		this.showRun();
		const stopWatching = this.watch(run, dialog);
		const ending = await run.finished.then(
			(report): Ending => ({ report }),
			(error: unknown): Ending => ({ errorText: this.run === run ? errorMessage(error) : '' }),
		);
		stopWatching();
		const wasUnloaded = this.run !== run;
		if (wasUnloaded) return { wasWatched: false };

		[this.run, this.unpause, this.ending] = [undefined, undefined, ending];
		this.named = 'report' in ending ? ending.report.wikis.map(({ wiki }) => wiki) : [];
		if (this.isUntidy) this.tidy();

		const [report, wasWatched] = ['report' in ending ? ending.report : undefined, dialog.isShowing];
		const showsResult = job.onDone && (wasWatched || job.showsResultUnwatched);
		if (isReplanned && report) {
			this.status.hide();
			resume();
		} else if (report?.outcome === 'done' && (proposal.isBatch || showsResult)) {
			dialog.close();
			this.status.hide();
			// The next decision takes the place of a batch's report.
			if (proposal.isBatch) this.runDialog = undefined;
			job.onDone?.(proposal, report);
		} else if (wasWatched) this.showRun();
		else {
			const title = report ? runTitle(report) : `The wiki for ${run.progress.project} stopped`;
			this.status.show(title);
			new Notice(`${title}. The status bar opens the report.`);
		}
		return { report, wasWatched };
	}

	/** Made apart from `follow`, so that the last report does not keep a whole project's facts in memory. */
	private resumer(project: string, job: Job): (skipFailed?: boolean) => void {
		return (skipFailed) =>
			this.begin(`Resume the wiki for ${project}`, {
				...job,
				request: { ...job.request, skipFailed: skipFailed === true },
				agreedRequests: 0,
			});
	}

	private watch(run: Run, dialog: RunDialog): () => void {
		let told: string | null = null;
		const paint = debounce(() => {
			const { notice } = run.progress;
			if (notice !== told) this.tell(dialog.isShowing ? null : notice);
			told = notice;
			this.status.showProgress(run.progress);
			dialog.paint();
		}, PAINT_MILLISECONDS);
		this.status.showProgress(run.progress);
		const unsubscribe = run.subscribe(() => void paint());
		return () => {
			unsubscribe();
			paint.cancel();
			this.tell(null);
		};
	}
}

/** Replies that are on their way are paid for, so they arrive first. */
function endOncePaused(run: Run): void {
	const end = () => {
		if (run.progress.state === 'pausing') return;
		unsubscribe();
		run.detach();
	};
	const unsubscribe = run.subscribe(end);
	end();
}
