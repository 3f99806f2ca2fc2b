import { sum, unique } from '../base/collections';
import { rebased } from '../base/vault-path';
import type { Clock } from '../host/ports';
import { Budget } from '../model/budget';
import { Throttle } from '../model/throttle';
import { Build } from './build';
import { RunControl } from './control';
import { failedSource, type FailedSource } from './failed-source';
import { nameOfTarget } from './locate';
import { inOrder, prepare, type Prepared, type UnchangedWiki } from './prepare';
import { type Phase, PHASES, type Progress } from './progress';
import { ProgressTracker } from './progress-tracker';
import type { Report, RunReport } from './report';
import { currentCap, type RunRequest } from './request';

/** Carries out a proposal: the notes from the facts first, then the prose, then the links and the index. */
export class Run {
	private readonly listeners = new Set<(progress: Progress) => void>();
	private readonly control = new RunControl(() => this.changed());
	private readonly tracker: ProgressTracker;
	private readonly budget: Budget;
	private readonly usesBatches: boolean;
	private readonly clock: Clock;
	private readonly project: string;
	private readonly failedSources: FailedSource[];
	/** Those that have not failed. */
	private readonly builds: Set<Build>;
	private readonly unchanged: UnchangedWiki[];
	private readonly request: RunRequest;
	private hasEnded = false;

	constructor({ workspace, request, wikis, unchanged, failedSources, estimate }: Prepared) {
		this.request = request;
		this.unchanged = unchanged;
		this.clock = workspace.host.clock;
		this.project = inOrder(request, [...wikis, ...unchanged])
			.map(({ proposal }) => proposal.project)
			.join(', ');
		this.failedSources = [...failedSources];
		this.tracker = new ProgressTracker(
			estimate.requests > 0 ? [...PHASES] : ['facts', 'index'],
			this.clock,
			() => this.changed(),
		);
		this.budget = new Budget(() => currentCap(request));
		this.usesBatches = request.model?.batch ?? false;
		const { control, tracker, budget } = this;
		const context = { request, control, tracker, budget, throttle: new Throttle(this.clock) };
		this.builds = new Set(wikis.map((wiki) => new Build(wiki, context)));
	}

	get progress(): Progress {
		const { state, notice } = this.control;
		return {
			project: this.project,
			state: this.hasEnded ? 'ended' : state,
			notice,
			isAtCap: this.budget.isExhausted,
			...this.tracker.reading,
		};
	}

	subscribe(listener: (progress: Progress) => void): () => void {
		this.listeners.add(listener);
		return () => this.listeners.delete(listener);
	}

	pause(): void {
		this.control.pause();
	}

	resume(): void {
		this.budget.isExhausted = false;
		this.control.resume();
	}

	/** Stops the model at once, and leaves a whole wiki. */
	cancel(): void {
		this.control.cancel();
	}

	/** As `cancel`, but a batch that was sent goes on, for a later run to collect. */
	detach(): void {
		if (this.usesBatches) this.control.pause('Any batch that was sent continues at the service.');
		this.control.cancel();
	}

	/** Stops everything at once, so that the next start offers to resume. */
	abort(): void {
		this.control.abort();
	}

	async start(): Promise<RunReport> {
		const locks = [...this.builds].map(({ lock }) => lock);
		try {
			const wikis = await this.work();
			const outcome = wikis.find((report) => report.outcome !== 'done')?.outcome ?? 'done';
			return { outcome, wikis, failedSources: this.failedSources, usage: this.tracker.usage };
		} finally {
			for (const lock of locks) await lock.release();
			this.hasEnded = true;
			this.changed();
		}
	}

	private async work(): Promise<Report[]> {
		await this.phase(
			'facts',
			({ notes }) => notes,
			(build) => build.writeFacts(),
		);
		if (this.progress.phases.includes('prose')) {
			await this.writeLibrary();
			this.tracker.checkpointAt = this.clock.now();
			await this.phase(
				'prose',
				({ prepared }) => prepared.jobs.flat().length,
				(build) => build.writeProse(),
			);
			await this.phase(
				'concepts',
				() => 0,
				(build) => build.writeConcepts(),
			);
		}
		await this.phase(
			'index',
			({ usesModel, notes }) => (usesModel ? notes : 0),
			(build) => build.rewriteNotes(),
		);
		await this.writeLibrary();
		const built = await this.each(this.builds, async (build) => ({
			target: build.prepared.target,
			report: await this.afterMove(build, await build.finish()),
		}));
		return inOrder(this.request, [...built, ...this.unchanged]).map(({ report }) => report);
	}

	/** Once for all the wikis, since it reads every overview. It is undone with the first wiki that has changed. */
	private async writeLibrary(): Promise<void> {
		const writing = [...this.builds].filter(({ isReadOnly }) => !isReadOnly);
		const changed = writing.filter(({ hasChanged }) => hasChanged);
		const names = changed.map(({ prepared }) => prepared.proposal.project);
		for (const build of unique([...changed, ...writing])) {
			const done = await this.each([build], (own) => own.writeLibrary(names));
			if (done.length > 0) return;
		}
	}

	/** If the wiki's folder was moved meanwhile, its notes were written with the old paths, which a refresh puts right. */
	private async afterMove({ lock, prepared: { project } }: Build, report: Report): Promise<Report> {
		if (!lock.movedTo || project.operation?.isReadOnly) return report;
		const again = await prepare(
			project.workspace,
			{ targets: [{ wiki: lock.movedTo }] },
			{ confirmRemoval: () => Promise.resolve(project.removal !== undefined) },
		);
		const [{ project: name, wiki, overview } = report] = (await new Run(again).start()).wikis;
		return {
			...report,
			project: name,
			wiki,
			overview,
			note: report.note && rebased(report.note, report.wiki, wiki),
		};
	}

	private async phase(
		phase: Phase,
		sizeOf: (build: Build) => number,
		step: (build: Build) => Promise<void>,
	): Promise<void> {
		this.tracker.enter(phase, sum(this.builds, sizeOf));
		await this.each(this.builds, step);
	}

	/** A wiki that fails drops out, and the others go on. */
	private async each<T>(builds: Iterable<Build>, step: (build: Build) => Promise<T>): Promise<T[]> {
		const results: T[] = [];
		for (const build of builds) {
			try {
				results.push(await step(build));
			} catch (error) {
				if (this.control.abortSignal.aborted || this.builds.size + this.unchanged.length === 1) throw error;
				this.builds.delete(build);
				this.failedSources.push(failedSource(nameOfTarget(build.prepared.target), error));
			}
		}
		return results;
	}

	private changed(): void {
		this.tracker.setPaused(this.control.state === 'paused');
		for (const listener of [...this.listeners]) {
			try {
				listener(this.progress);
			} catch (error) {
				// One observer's bug must stop neither the run nor the other observers.
				console.error(error);
			}
		}
	}
}
