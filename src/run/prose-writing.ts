import { pacer } from '../host/pacer';
import { Batches } from '../model/batches';
import type { Budget } from '../model/budget';
import { ModelClient } from '../model/client';
import type { Usage } from '../model/model';
import type { Throttle } from '../model/throttle';
import type { Page, Passage } from '../wiki/page';
import { otherDocuments } from '../pages/parts/other-documents';
import { type Estimate, estimateJob, shareOf } from '../plan/estimate';
import type { Job } from '../plan/jobs';
import { byValue, roundsOf } from '../plan/priority';
import { batchStore, replyStore } from '../vault/prose-store';
import type { State } from '../vault/state';
import { Vocabulary } from '../verify/vocabulary';
import { Author } from './author';
import type { Commission } from './commission';
import type { Control } from './control';
import type { Meter } from './meter';
import type { NoteWriter } from './note-writer';
import { schedule } from './scheduler';

export interface Stage {
	commission: Commission;
	control: Control;
	meter: Meter;
	budget: Budget;
	throttle: Throttle;
	noteWriter: NoteWriter;
	state: State;
	concurrency: number;
	onUsage: (usage: Usage) => void;
}

/** Has the model write one wiki's prose, and puts each piece into its note as it comes. */
export class ProseWriting {
	private readonly begun = new Set<Job>();

	private constructor(
		private readonly author: Author,
		private readonly batches: Batches,
		private readonly stage: Stage,
	) {}

	static async of(stage: Stage): Promise<ProseWriting> {
		const { commission, control, meter, budget, throttle, state, onUsage } = stage;
		const { workspace, wiki, names, source, excerpts } = commission.project;
		const { clock } = workspace.host;
		const pace = pacer(clock, control.abandoned);
		const batches = await Batches.open(batchStore(state), clock, control.cancelled);
		const client = new ModelClient({
			batches,
			budget,
			throttle,
			replies: replyStore(state),
			signal: control.cancelled,
			admit: (send) => control.admit(send),
			onUsage,
			onWait: (reason) => meter.waitFor(reason),
		});
		const vocabulary = await Vocabulary.of(wiki.facts, otherDocuments(wiki), source, pace);
		const ground = { wiki, names, excerpts, vocabulary };
		return new ProseWriting(new Author({ commission, client, control, state, ground, pace }), batches, stage);
	}

	/** By passage: why it has no prose. */
	get failed(): ReadonlyMap<string, string> {
		return this.author.failed;
	}

	async write(jobs: Job[], pages: Page[]): Promise<void> {
		const { commission, control, budget, concurrency } = this.stage;
		const hosts = new Map(pages.flatMap((page) => page.passages.map((passage) => [passage, page] as const)));
		const ranked = () => byValue(jobs, hosts, commission.project.wiki);
		const estimates = await this.estimatesUnderCap(jobs);
		const faults: unknown[] = [];
		for (const round of roundsOf(jobs, ranked, (job) => shareOf(estimates.get(job), budget.left))) {
			await schedule(round, concurrency, (job) =>
				this.writeJob(job, hosts).catch((error: unknown) => {
					if (control.cancelled.aborted) return;
					// Such as a full disk: more replies could not be kept, so no more are paid for.
					faults.push(error);
					control.cancel();
				}),
			);
			if (control.cancelled.aborted) break;
		}
		// Only the user's own Cancel gives up a batch: a quit or a fault leaves it to be collected.
		const isGivenUp = control.cancelled.aborted && !control.abandoned.aborted && !control.notice;
		if (faults.length > 0) throw faults[0];
		if (isGivenUp) await this.batches.cancel();
	}

	private async estimatesUnderCap(jobs: Job[]): Promise<Map<Job, Estimate>> {
		const { commission, control, budget } = this.stage;
		const pace = pacer(commission.project.workspace.host.clock, control.abandoned);
		const estimates = new Map<Job, Estimate>();
		for (const job of budget.hasCap ? jobs : []) {
			estimates.set(job, estimateJob(commission.outlookOf(job)));
			await pace();
		}
		return estimates;
	}

	private async writeJob(job: Job, hosts: ReadonlyMap<Passage, Page>): Promise<void> {
		const { commission, control, meter, noteWriter, state } = this.stage;
		const { staleness, contents, workspace, failures } = commission.project;
		const stale = job.filter(
			(passage) => staleness.changed(passage).length > 0 && !this.failed.has(passage.id),
		);
		const written = stale.flatMap((passage) => hosts.get(passage) ?? []);
		await control.whenRunning();
		control.cancelled.throwIfAborted();
		// A job that was done in an earlier round has been counted, and counts again only if it is revised.
		if (this.begun.has(job)) meter.expect(stale.length);
		else meter.advance(job.length - stale.length);
		this.begun.add(job);
		if (stale.length === 0) return;
		try {
			for (const { id } of written) meter.writing.set(id, contents.titleOf(id));
			await this.author.write(stale);
			await failures.record(
				state,
				stale.map(({ id }) => id),
				this.failed,
			);
			meter.checkpointAt = workspace.host.clock.now();
			await noteWriter.writeProse(written);
			meter.advance(stale.length);
		} finally {
			for (const { id } of written) meter.writing.delete(id);
		}
	}
}
