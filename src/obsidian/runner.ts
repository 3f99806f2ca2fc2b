import { debounce, Notice } from 'obsidian';
import type { WikiStatus } from '../run/events';
import type { Prepared } from '../run/prepare';
import { Run } from '../run/run';
import { tidyLibrary } from '../run/tidy';
import type { Job } from './job';
import { runTitle } from './report-screen';
import { RunDialog, type Ending } from './run-dialog';
import type { WikiPlugin } from './settings';
import { StartDialog } from './start-dialog';
import { StatusItem } from './status-item';
import { explain } from './wording';
import { openWorkspace } from './workspace';

const PAINT_MILLISECONDS = 200;

/** Owns the one run that may be under way, since any dialog can be closed at any time. */
export class Runner {
	private readonly status: StatusItem;
	private startDialog?: StartDialog;
	private runDialog?: RunDialog;
	private run?: Run;
	private ending?: Ending;
	private isUntidy = false;
	private tidying = Promise.resolve();

	constructor(private readonly plugin: WikiPlugin) {
		this.status = new StatusItem(plugin, () => this.showRun());
	}

	/** There is progress or a report to show. */
	get hasRun(): boolean {
		return this.runDialog !== undefined;
	}

	generate(): void {
		this.openStartDialog('Generate wiki for repo')?.askForSources();
	}

	/** Scans, shows the estimate unless the job has agreed to it, runs and reports. */
	begin(heading: string, job: Job): void {
		void this.openStartDialog(heading)?.scan(job);
	}

	resume({ project, wiki, resume }: WikiStatus): void {
		this.begin(`Resume the wiki for ${project}`, {
			targets: [{ wiki, within: resume?.within }],
			prose: resume?.withModel ? 'required' : 'none',
			agreedRequests: resume?.agreedRequests ?? 0,
		});
	}

	showRun(): void {
		if (this.run) return this.runDialog?.showProgress(this.run);
		if (this.ending) this.runDialog?.showEnding(this.ending);
		this.status.hide();
	}

	/** After a wiki's folder was deleted or renamed. It waits for a run, which writes to the same notes. */
	tidy(): void {
		this.isUntidy = this.run !== undefined;
		if (this.isUntidy) return;
		this.tidying = this.tidying
			.then(() => tidyLibrary(openWorkspace(this.plugin)))
			.catch((error: unknown) => [explain(error)])
			.then((warnings) => warnings.forEach((warning) => new Notice(warning)));
	}

	unload(): void {
		this.run?.abandon();
		this.run = undefined;
		this.startDialog?.close();
		this.runDialog?.close();
	}

	private openStartDialog(heading: string): StartDialog | null {
		if (this.run) {
			new Notice('There is one run at a time. Let this one finish, or cancel it.');
			this.showRun();
			return null;
		}
		this.startDialog?.close();
		this.runDialog?.close();
		this.startDialog = new StartDialog(
			this.plugin,
			heading,
			(prepared, job) => void this.follow(prepared, job),
		);
		this.startDialog.open();
		return this.startDialog;
	}

	private async follow(prepared: Prepared, job: Job): Promise<void> {
		const run = new Run(prepared);
		const dialog = new RunDialog(this.plugin.app, this.resumer(run.progress.project, job));
		[this.run, this.runDialog] = [run, dialog];
		this.showRun();
		const stopWatching = this.watch(run, dialog);
		await this.tidying;
		const ending = await run.start().then(
			(report): Ending => ({ report }),
			(error: unknown): Ending => ({ fault: this.run === run ? explain(error) : '' }),
		);
		stopWatching();
		const wasUnloaded = this.run !== run;
		if (wasUnloaded) return;

		[this.run, this.ending] = [undefined, ending];
		if (this.isUntidy) this.tidy();
		const [wiki] = prepared.wikis;
		if (job.onDone && wiki && dialog.isShowing && 'report' in ending && ending.report.outcome === 'done') {
			dialog.close();
			this.status.hide();
			return job.onDone(wiki);
		}
		if (dialog.isShowing) return this.showRun();
		const title =
			'report' in ending ? runTitle(ending.report) : `The wiki for ${run.progress.project} stopped`;
		this.status.show(title);
		new Notice(`${title}. The status bar opens the report.`);
	}

	/** Made apart from `follow`, so that the last report does not keep a whole project's facts in memory. */
	private resumer(project: string, job: Job): () => void {
		return () => this.begin(`Resume the wiki for ${project}`, { ...job, agreedRequests: 0 });
	}

	private watch(run: Run, dialog: RunDialog): () => void {
		let told: string | null = null;
		const paint = debounce(() => {
			const { notice } = run.progress;
			if (notice && notice !== told && !dialog.isShowing) new Notice(notice, 0);
			told = notice;
			this.status.showProgress(run.progress);
			dialog.paint();
		}, PAINT_MILLISECONDS);
		this.status.showProgress(run.progress);
		const unsubscribe = run.subscribe(() => void paint());
		return () => {
			unsubscribe();
			paint.cancel();
		};
	}
}
