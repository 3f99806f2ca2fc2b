import { rankBy, sum, unique } from '../base/collections';
import { fileId } from '../codebase/ids';
import { centralFiles, mainModules } from '../codebase/importance';
import { essentialIds } from '../pages/essentials';
import { OVERVIEW, pageId } from '../wiki/ids';
import type { Page, Passage } from '../wiki/page';
import { PAGE_KINDS } from '../wiki/page-kinds';
import type { Wiki } from '../wiki/wiki';
import type { Job } from './jobs';

/** The rest is for estimates that prove low, and for the room that a request in flight sets aside. */
const PLANNED_SHARE = 0.7;

/** From what a reader wants first: the whole, its main parts, and then the detail, most central first. */
export function byValue(jobs: Job[], hosts: ReadonlyMap<Passage, Page>, wiki: Wiki): Job[] {
	const { codebase } = wiki;
	const main = rankBy(mainModules(wiki.modules), (module) => module.allFiles.length).map(({ id }) => id);
	const first = unique([OVERVIEW, ...essentialIds(wiki), pageId('architecture'), ...main]);
	const central = new Map(centralFiles(codebase).map(({ path }, place) => [fileId(path), place]));
	const rankOf = (passage: Passage) => {
		if (first.includes(passage.id)) return first.indexOf(passage.id);
		// An embedded passage, such as the list of concepts, is worth little without the notes that it draws on.
		const host = passage.prompt.embedded ? undefined : hosts.get(passage);
		const { priority } = PAGE_KINDS[host?.type ?? 'system'];
		return first.length + priority + (central.get(passage.id) ?? 0) / (central.size + 1);
	};
	return rankBy(jobs, (job) => -Math.min(...job.map(rankOf)));
}

/**
 * The rounds in which jobs are run: the essentials, and then the rest. `shareOf` is a job's part of what a cap still
 * leaves. While the rest will not fit, a round holds the most valuable that will. The last round holds all jobs,
 * so that a page written ahead of its sources is revised once they are there.
 */
export function* roundsOf(
	jobs: Job[],
	essentials: Job[],
	ranked: () => Job[],
	shareOf: (job: Job) => number,
): Generator<Job[]> {
	const isCapped = sum(jobs, shareOf) > 1;
	const done = sum(essentials, shareOf) <= 1 ? essentials : [];
	yield done;
	if (isCapped) {
		const waiting = ranked().filter((job) => !done.includes(job));
		while (sum(waiting, shareOf) > 1) {
			let share = 0;
			const fitting = waiting.findIndex((job) => (share += shareOf(job)) > PLANNED_SHARE);
			yield waiting.splice(0, Math.max(1, fitting));
		}
	}
	yield jobs;
}
