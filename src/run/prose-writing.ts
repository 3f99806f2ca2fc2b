import { pacer } from '../host/pacer';
import { ModelClient } from '../model/client';
import type { Usage } from '../model/model';
import type { Page } from '../pages/page';
import type { Job } from '../plan/jobs';
import { replyStore } from '../vault/prose-store';
import type { State } from '../vault/state';
import { Vocabulary } from '../verify/vocabulary';
import { Author } from './author';
import type { Commission } from './commission';
import type { Control } from './control';
import type { Meter } from './meter';
import type { Publisher } from './publisher';
import { schedule } from './scheduler';

export interface Stage {
	commission: Commission;
	control: Control;
	meter: Meter;
	publisher: Publisher;
	state: State;
	concurrency: number;
	onUsage: (usage: Usage) => void;
}

/** Has the model write one wiki's prose, and puts each piece into its note as it comes. */
export class ProseWriting {
	private constructor(
		private readonly author: Author,
		private readonly stage: Stage,
	) {}

	static async of(stage: Stage): Promise<ProseWriting> {
		const { commission, control, state, onUsage } = stage;
		const { workspace, wiki, names, source, excerpts } = commission.project;
		const { clock } = workspace.host;
		const pace = pacer(clock, control.abandoned);
		const client = new ModelClient({
			provider: commission.model.provider,
			clock,
			replies: replyStore(state),
			signal: control.cancelled,
			admit: (send) => control.admit(send),
			onUsage,
		});
		const ground = { wiki, names, excerpts, vocabulary: await Vocabulary.of(wiki.facts, source, pace) };
		return new ProseWriting(new Author({ commission, client, control, state, ground, pace }), stage);
	}

	/** By passage: why it has no prose. */
	get failed(): ReadonlyMap<string, string> {
		return this.author.failed;
	}

	async write(jobs: Job[], pages: Page[]): Promise<void> {
		const { commission, control, meter, publisher, concurrency } = this.stage;
		const { staleness, contents, workspace } = commission.project;
		const hosts = new Map(pages.flatMap((page) => page.passages.map((passage) => [passage, page] as const)));
		const faults: unknown[] = [];
		await schedule(jobs, concurrency, async (job) => {
			const stale = job.filter((passage) => staleness.changed(passage).length > 0);
			const written = stale.flatMap((passage) => hosts.get(passage) ?? []);
			try {
				await control.whenRunning();
				control.cancelled.throwIfAborted();
				for (const { id } of written) meter.writing.set(id, contents.titleOf(id));
				meter.advance(job.length - stale.length);
				if (stale.length === 0) return;
				await this.author.write(stale);
				meter.checkpointAt = workspace.host.clock.now();
				await publisher.publishProse(written);
				meter.advance(stale.length);
			} catch (error) {
				if (control.cancelled.aborted) return;
				// Such as a full disk: more replies could not be kept, so no more are paid for.
				faults.push(error);
				control.cancel();
			} finally {
				for (const { id } of written) meter.writing.delete(id);
			}
		});
		if (faults.length > 0) throw faults[0];
	}
}
