import { pacer } from '../host/pacer';
import { Scribe } from '../vault/scribe';
import { State } from '../vault/state';
import { type Checkpoint, readCheckpoint, writeCheckpoint } from './checkpoint';
import { Control } from './control';
import { rememberSource } from './device';
import { PHASES, type Progress, type Report } from './events';
import { Meter } from './meter';
import type { Prepared } from './prepare';
import { writeProse } from './prose-phases';
import { Publisher } from './publisher';
import { reportOf } from './report';

export const DEFAULT_CONCURRENCY = 4;

/** Carries out a proposal: the notes from the facts first, then the prose, then the links and the index. */
export class Run {
	private readonly listeners = new Set<() => void>();
	private readonly control = new Control(() => this.changed());
	private readonly meter: Meter;
	private readonly state: State;
	private readonly usesModel: boolean;
	private hasBegun = false;
	private hasEnded = false;

	constructor(private readonly prepared: Prepared) {
		const { workspace, folder } = prepared.project;
		this.usesModel = prepared.proposal.estimate.requests > 0;
		this.state = new State(workspace.vault, folder, this.control.abandoned);
		this.meter = new Meter(this.usesModel ? [...PHASES] : ['facts', 'index'], workspace.host.clock, () =>
			this.changed(),
		);
	}

	get progress(): Progress {
		const { state, notice } = this.control;
		return {
			project: this.prepared.proposal.project,
			state: this.hasEnded ? 'ended' : state,
			notice,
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
		this.control.resume();
	}

	/** Stops the model at once, and leaves a whole wiki. */
	cancel(): void {
		this.control.cancel();
	}

	/** Stops everything at once, so that the next start offers to resume. */
	abandon(): void {
		this.control.abandon();
	}

	async start(): Promise<Report> {
		const earlier = await readCheckpoint(this.state);
		try {
			const report = await this.work();
			const isDone = report.outcome === 'done';
			// A run with less to do than an unfinished one does not finish that one.
			const isCovered = this.checkpoint.within === undefined || this.checkpoint.within === earlier?.within;
			const owed =
				earlier && ((earlier.withModel && !this.prepared.commission) || !isCovered) ? earlier : undefined;
			const left = isDone ? owed : this.checkpoint;
			if (this.hasBegun || earlier)
				await writeCheckpoint(this.state, left && { ...left, state: 'unfinished' });
			return report;
		} finally {
			this.hasEnded = true;
			this.changed();
		}
	}

	private get checkpoint(): Checkpoint {
		const { request, proposal } = this.prepared;
		const within = 'within' in request.target ? request.target.within : undefined;
		return {
			state: 'running',
			withModel: this.usesModel,
			within,
			agreedRequests: proposal.estimate.requests,
		};
	}

	private async work(): Promise<Report> {
		const { control, meter, state } = this;
		const { project, commission, jobs, request } = this.prepared;
		const { host, vault } = project.workspace;
		const breathe = pacer(host.clock, control.abandoned);
		const pace = () => (control.state === 'running' ? breathe() : control.whenRunning());
		const scribe = new Scribe(vault, () => this.begin(), control.abandoned);
		const publisher = new Publisher(project, scribe, pace);
		const warnings = await this.rememberSource();

		meter.enter('facts', publisher.pages.length);
		await publisher.publishWiki(() => meter.advance());
		let failed: ReadonlyMap<string, string> = new Map();
		if (commission && this.usesModel) {
			await scribe.begin();
			await publisher.publishLibrary();
			meter.checkpointAt = host.clock.now();
			const concurrency = request.concurrency ?? DEFAULT_CONCURRENCY;
			failed = await writeProse(jobs, { commission, control, meter, publisher, state, concurrency });
		}

		meter.enter('index', this.usesModel ? publisher.pages.length : 0);
		if (this.usesModel) await publisher.publishPages(() => meter.advance());
		warnings.push(...(await publisher.publishLibrary()));
		const planned = new Set(
			[...project.contents.pages, ...project.contents.conceptPages].flatMap(({ passages }) =>
				passages.map(({ id }) => id),
			),
		);
		if (this.checkpoint.within === undefined) await project.prose.settle(state, (id) => planned.has(id));
		return reportOf(project, { scribe, control, usage: meter.usage, failed, warnings }, pace);
	}

	private async begin(): Promise<void> {
		this.hasBegun = true;
		await writeCheckpoint(this.state, this.checkpoint);
	}

	/** Gives warnings. */
	private async rememberSource(): Promise<string[]> {
		const { workspace, origin, settings } = this.prepared.project;
		if (origin.type !== 'folder' || !('id' in settings.source)) return [];
		const isKept = await rememberSource(workspace.host, settings.source.id, origin.path);
		return isKept
			? []
			: [`${workspace.host.folders.data} cannot be written to, so a refresh will ask where the source is.`];
	}

	private changed(): void {
		this.meter.setPaused(this.control.state === 'paused');
		for (const listener of this.listeners) listener();
	}
}
