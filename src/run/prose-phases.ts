import { pacer } from '../host/pacer';
import { ModelClient } from '../model/client';
import type { Page } from '../pages/page';
import type { Job } from '../plan/jobs';
import { replyStore } from '../vault/prose-store';
import type { State } from '../vault/state';
import { Vocabulary } from '../verify/vocabulary';
import { Author } from './author';
import type { Commission } from './commission';
import type { Control } from './control';
import type { Phase } from './events';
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
}

/** Has the model write the wiki's prose, and then the concept pages that it calls for. Gives what failed. */
export async function writeProse(jobs: Job[], stage: Stage): Promise<ReadonlyMap<string, string>> {
	const { commission, control, meter, state } = stage;
	const { workspace, wiki, names, source, excerpts, contents } = commission.project;
	const { clock } = workspace.host;
	const pace = pacer(clock, control.abandoned);
	const replies = replyStore(state);
	const client = new ModelClient({
		provider: commission.model.provider,
		clock,
		replies,
		signal: control.cancelled,
		admit: (send) => control.admit(send),
		onUsage: (usage) => meter.spend(usage),
	});
	const ground = { wiki, names, excerpts, vocabulary: await Vocabulary.of(wiki.facts, source, pace) };
	const author = new Author({ commission, client, control, state, ground, pace });

	await runPhase('prose', jobs, contents.pages, author, stage);
	contents.planConcepts();
	await runPhase(
		'concepts',
		await commission.jobsFor(contents.conceptPages, pace),
		contents.conceptPages,
		author,
		stage,
	);
	if (!control.cancelled.aborted) await replies.clear();
	return author.failed;
}

async function runPhase(
	phase: Phase,
	jobs: Job[],
	pages: Page[],
	author: Author,
	stage: Stage,
): Promise<void> {
	const { commission, control, meter, publisher, concurrency } = stage;
	const { staleness, contents, workspace } = commission.project;
	if (control.cancelled.aborted) return;
	const hosts = new Map(pages.flatMap((page) => page.passages.map((passage) => [passage, page] as const)));
	const faults: unknown[] = [];
	meter.enter(phase, jobs.flat().length);
	await schedule(jobs, concurrency, async (job) => {
		const stale = job.filter((passage) => staleness.changed(passage).length > 0);
		const written = stale.flatMap((passage) => hosts.get(passage) ?? []);
		try {
			await control.whenRunning();
			control.cancelled.throwIfAborted();
			for (const { id } of written) meter.writing.set(id, contents.titleOf(id));
			meter.advance(job.length - stale.length);
			if (stale.length === 0) return;
			await author.write(stale);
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
