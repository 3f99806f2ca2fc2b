import { pacer } from '../host/pacer';
import { Batches } from '../model/batches';
import { ModelClient } from '../model/client';
import { otherDocuments } from '../pages/parts/other-documents';
import { type Estimate, estimateJob, shareOf } from '../plan/estimate';
import { revisionsByFile, newEssentials } from '../plan/first-round';
import { waitsOf, type Job } from '../plan/jobs';
import { byValue, roundsOf } from '../plan/priority';
import { batchStore, replyStore } from '../vault/prose-store';
import type { State } from '../vault/state';
import { Vocabulary } from '../verify/vocabulary';
import type { Page, Passage } from '../wiki/page';
import type { NoteWriter } from './note-writer';
import { ProseWriter } from './prose-writer';
import type { RequestPlanner } from './request-planner';
import type { RunContext } from './run-context';
import { schedule } from './scheduler';
import type { Spending } from './spending';

const DEFAULT_CONCURRENCY = 4;

/** Has the model write one wiki's prose, and puts each piece into its note as it comes. */
export class ProsePhase {
	private readonly begun = new Set<Passage>();
	private readonly proseWriter: ProseWriter;

	private constructor(
		private readonly context: RunContext,
		private readonly planner: RequestPlanner,
		private readonly noteWriter: NoteWriter,
		private readonly state: State,
		private readonly batches: Batches,
		vocabulary: Vocabulary,
		spending: Spending,
	) {
		const { control, tracker, budget, throttle } = context;
		const client = new ModelClient({
			batches,
			budget,
			throttle,
			replies: replyStore(state),
			signal: control.cancelled,
			admit: (send) => control.admit(send),
			onUsage: (usage, counted) => {
				spending.add(usage, counted);
				tracker.spend(usage);
			},
			saveUsage: () => spending.save(),
			onWait: (reason) => tracker.waitFor(reason),
		});
		this.proseWriter = new ProseWriter(planner, client, control, state, vocabulary);
	}

	static async of(
		context: RunContext,
		planner: RequestPlanner,
		noteWriter: NoteWriter,
		state: State,
		spending: Spending,
	): Promise<ProsePhase> {
		const { workspace, wiki, source } = planner.project;
		const { clock } = workspace.host;
		const { cancelled, abortSignal } = context.control;
		const batches = await Batches.open(batchStore(state), clock, cancelled);
		const vocabulary = await Vocabulary.of(
			wiki.facts,
			otherDocuments(wiki),
			source,
			pacer(clock, abortSignal),
		);
		return new ProsePhase(context, planner, noteWriter, state, batches, vocabulary, spending);
	}

	/** By passage: why it has no prose. */
	get failed(): ReadonlyMap<string, string> {
		return this.proseWriter.failed;
	}

	async write(jobs: Job[], pages: Page[]): Promise<void> {
		const { planner } = this;
		const { request, control, budget } = this.context;
		// A batch takes every request that is ready.
		const concurrency = request.model?.batch ? Infinity : (request.concurrency ?? DEFAULT_CONCURRENCY);
		const hosts = new Map(pages.flatMap((page) => page.passages.map((passage) => [passage, page] as const)));
		const ranked = () => byValue(jobs, hosts, planner.project.wiki);
		const estimates = await this.estimatesUnderCap(jobs);
		const errors: unknown[] = [];
		const work = (job: Job) =>
			this.writeJob(job, hosts).catch((error: unknown) => {
				if (control.cancelled.aborted) return;
				// Such as a full disk: more replies could not be kept, so no more are paid for.
				errors.push(error);
				control.cancel();
			});
		const updateFor = (passage: Passage) => planner.updateFor(passage);
		await schedule(revisionsByFile(jobs, updateFor, planner.project.wiki), concurrency, work, () => []);
		for (const round of roundsOf(jobs, newEssentials(jobs, updateFor), ranked, (job) =>
			shareOf(estimates.get(job), budget.left),
		)) {
			await schedule(round, concurrency, work, waitsOf);
			if (control.cancelled.aborted) break;
		}
		// Only the user's own Cancel gives up a batch: a quit or a fault leaves it to be collected.
		const isGivenUp = control.cancelled.aborted && !control.abortSignal.aborted && !control.notice;
		if (errors.length > 0) throw errors[0];
		if (isGivenUp) await this.batches.cancel();
	}

	private async estimatesUnderCap(jobs: Job[]): Promise<Map<Job, Estimate>> {
		const { planner } = this;
		const { control, budget } = this.context;
		const pace = pacer(planner.project.workspace.host.clock, control.abortSignal);
		const estimates = new Map<Job, Estimate>();
		for (const job of budget.hasCap ? jobs : []) {
			estimates.set(job, estimateJob(planner.planOf(job)));
			await pace();
		}
		return estimates;
	}

	private async writeJob(job: Job, hosts: ReadonlyMap<Passage, Page>): Promise<void> {
		const { planner, noteWriter, state } = this;
		const { control, tracker } = this.context;
		const { staleness, contents, workspace, failures } = planner.project;
		const stale = job.filter((passage) => staleness.isStale(passage) && !this.failed.has(passage.id));
		const written = stale.flatMap((passage) => hosts.get(passage) ?? []);
		await control.whenRunning();
		control.cancelled.throwIfAborted();
		// What was done in an earlier round has been counted, and counts again only if it is revised.
		tracker.expect(stale.filter((passage) => this.begun.has(passage)).length);
		tracker.advance(job.filter((passage) => !this.begun.has(passage) && !stale.includes(passage)).length);
		for (const passage of job) this.begun.add(passage);
		if (stale.length === 0) return;
		try {
			for (const { id } of written) tracker.writing.set(id, contents.titleOf(id));
			await this.proseWriter.write(stale);
			await failures.record(
				state,
				stale.map(({ id }) => id),
				this.failed,
			);
			tracker.checkpointAt = workspace.host.clock.now();
			await noteWriter.writeProse(written);
			tracker.advance(stale.length);
		} finally {
			for (const { id } of written) tracker.writing.delete(id);
		}
	}
}
