import { Failure } from '../base/failure';
import type { Clock } from '../host/ports';
import { Budget } from '../model/budget';
import { Throttle } from '../model/throttle';
import { sum } from '../base/collections';
import { Build } from './build';
import { Control } from './control';
import { type FailedSource, type Phase, PHASES, type Progress, type Report, type RunReport } from './events';
import { nameOfTarget } from './locate';
import { Meter } from './meter';
import type { Prepared } from './prepare';

/** Carries out a proposal: the notes from the facts first, then the prose, then the links and the index. */
export class Run {
	private readonly listeners = new Set<() => void>();
	private readonly control = new Control(() => this.changed());
	private readonly meter: Meter;
	private readonly budget: Budget;
	private readonly usesBatches: boolean;
	private readonly clock: Clock;
	private readonly project: string;
	private readonly failedSources: FailedSource[];
	/** Those that have not failed. */
	private readonly builds: Set<Build>;
	private hasEnded = false;

	constructor({ workspace, request, wikis, failedSources, estimate, budget: shared }: Prepared) {
		this.clock = workspace.host.clock;
		this.project = wikis.map(({ proposal }) => proposal.project).join(', ');
		this.failedSources = [...failedSources];
		this.meter = new Meter(estimate.requests > 0 ? [...PHASES] : ['facts', 'index'], this.clock, () =>
			this.changed(),
		);
		this.budget = shared ?? new Budget(request.cap);
		this.usesBatches = request.model?.batch ?? false;
		const { control, meter, budget } = this;
		const site = { request, control, meter, budget, throttle: new Throttle(this.clock) };
		this.builds = new Set(wikis.map((wiki) => new Build(wiki, site)));
	}

	get progress(): Progress {
		const { state, notice } = this.control;
		return {
			project: this.project,
			state: this.hasEnded ? 'ended' : state,
			notice,
			isAtCap: this.budget.isExhausted,
			...this.meter.reading,
		};
	}

	subscribe(listener: () => void): () => void {
		this.listeners.add(listener);
		return () => this.listeners.delete(listener);
	}

	pause(): void {
		this.control.pause();
	}

	resume(): void {
		if (this.budget.isExhausted) this.budget.allowMore();
		this.control.resume();
	}

	/** Stops the model at once, and leaves a whole wiki. */
	cancel(): void {
		this.control.cancel();
	}

	/** As `cancel`, but a batch that was sent goes on, for a later run to collect. */
	leave(): void {
		if (this.usesBatches) this.control.pause('Any batch that was sent goes on at the service.');
		this.control.cancel();
	}

	/** Stops everything at once, so that the next start offers to resume. */
	abandon(): void {
		this.control.abandon();
	}

	async start(): Promise<RunReport> {
		const locks = [...this.builds].map(({ lock }) => lock);
		try {
			const wikis = await this.work();
			const outcome = wikis.find((report) => report.outcome !== 'done')?.outcome ?? 'done';
			return { outcome, wikis, failedSources: this.failedSources, usage: this.meter.usage };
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
			this.meter.checkpointAt = this.clock.now();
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
		return this.phase(
			'index',
			({ usesModel, notes }) => (usesModel ? notes : 0),
			(build) => build.finish(),
		);
	}

	/** A wiki that fails drops out, and the others go on. */
	private async phase<T>(
		phase: Phase,
		sizeOf: (build: Build) => number,
		step: (build: Build) => Promise<T>,
	): Promise<T[]> {
		this.meter.enter(phase, sum(this.builds, sizeOf));
		const results: T[] = [];
		for (const build of this.builds) {
			try {
				results.push(await step(build));
			} catch (error) {
				if (!(error instanceof Failure) || this.builds.size === 1) throw error;
				this.builds.delete(build);
				this.failedSources.push({ source: nameOfTarget(build.prepared.target), reason: error.message });
			}
		}
		return results;
	}

	private changed(): void {
		this.meter.setPaused(this.control.state === 'paused');
		for (const listener of this.listeners) listener();
	}
}
