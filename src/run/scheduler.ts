import pLimit from 'p-limit';
import type { Job } from '../plan/jobs';
import type { Passage } from '../wiki/page';

/** Runs each job once those that it waits for have ended, so many at a time. `work` must not reject. */
export async function schedule(
	jobs: Job[],
	concurrency: number,
	work: (job: Job) => Promise<void>,
	waitsOf: (passage: Passage) => string[],
): Promise<void> {
	const limit = pLimit(concurrency);
	const owners = new Map(jobs.flatMap((job) => job.map(({ id }) => [id, job] as const)));
	const started = new Map<Job, Promise<void>>();
	const start = (job: Job): Promise<void> => {
		let ended = started.get(job);
		if (!ended) {
			const awaited = new Set(job.flatMap(waitsOf).flatMap((id) => [owners.get(id) ?? job]));
			awaited.delete(job);
			ended = Promise.all([...awaited].map(start)).then(() => limit(work, job));
			started.set(job, ended);
		}
		return ended;
	};
	await Promise.all(jobs.map(start));
}
