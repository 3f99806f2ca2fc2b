import type { Page, Passage } from '../wiki/page';
import { mainModules } from '../pages/parts/background';
import { rankBy, sum } from '../base/collections';
import { fileId, OVERVIEW, pageId } from '../wiki/ids';
import type { Job } from './jobs';
import type { Wiki } from '../wiki/wiki';

/** The rest is for estimates that prove low, and for the room that a request in flight sets aside. */
const PLANNED_SHARE = 0.7;
const BY_TYPE = ['brief', 'module', 'system', 'file', 'package', 'symbol'];

/** From what a reader wants first: the whole, its main parts, and then the detail, most central first. */
export function byValue(jobs: Job[], hosts: ReadonlyMap<Passage, Page>, wiki: Wiki): Job[] {
	const { codebase } = wiki;
	const main = rankBy(mainModules(wiki), (module) => module.allFiles.length).map(({ id }) => id);
	const first = [OVERVIEW, pageId('architecture'), ...main];
	const central = new Map(codebase.central(codebase.files).map(({ path }, place) => [fileId(path), place]));
	const rankOf = (passage: Passage) => {
		if (first.includes(passage.id)) return first.indexOf(passage.id);
		// A guest, such as the list of concepts, is worth little without the notes that it draws on.
		const type = BY_TYPE.indexOf(passage.brief.guest ? 'system' : (hosts.get(passage)?.type ?? ''));
		return first.length + 1 + type + (central.get(passage.id) ?? 0) / (central.size + 1);
	};
	return rankBy(jobs, (job) => -Math.min(...job.map(rankOf)));
}

/**
 * The rounds in which jobs are run under a cap. `shareOf` is a job's part of what the cap still leaves.
 * While the rest will not fit, a round holds the most valuable that will. The last round holds all jobs,
 * so that a page written ahead of its sources is revised once they are there.
 */
export function* roundsOf(jobs: Job[], ranked: () => Job[], shareOf: (job: Job) => number): Generator<Job[]> {
	if (sum(jobs, shareOf) > 1) {
		const waiting = ranked();
		while (sum(waiting, shareOf) > 1) {
			let share = 0;
			const fitting = waiting.findIndex((job) => (share += shareOf(job)) > PLANNED_SHARE);
			yield waiting.splice(0, Math.max(1, fitting));
		}
	}
	yield jobs;
}
