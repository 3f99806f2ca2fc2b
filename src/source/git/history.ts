import { shortHash } from '../../base/hash';
import { memoize } from '../../base/memoize';
import { pacer } from '../../host/pacer';
import type { Clock, Host } from '../../host/ports';
import { MAX_COMMITS, MAX_HISTORY_CHANGES } from '../limits';
import type { History, Snapshot, SourceFile } from '../snapshot';
import { changesBetween } from './changes';
import { CommitQueue } from './commit-queue';
import { HistoryTally } from './history-tally';
import type { Commit, Repository } from './repository';
import { SourceCache } from '../source-cache';

/** A source's place in git. */
export interface Checkout {
	repository: Repository;
	commit: string;
	/** The source's root within the repository: `''`, or ending in `/`. */
	prefix: string;
}

/** The history of a sub-folder is the commits that changed it. The last one that was read of each source is cached. */
export async function readHistory(
	checkout: Checkout,
	{ files, origin }: Pick<Snapshot, 'files' | 'origin'>,
	host: Host,
	signal?: AbortSignal,
): Promise<History | null> {
	signal?.throwIfAborted();
	const [cache, name] = [new SourceCache(host, origin), `history-${shortHash(checkout.prefix)}`];
	const key = JSON.stringify([checkout.commit, files]);
	const cached = await cache.get<History | null>(name, key);
	if (cached !== undefined) return cached;
	const { history, isFinal } = await walkHistory(checkout, files, host.clock, signal);
	if (isFinal) await cache.set(name, key, history);
	return history;
}

/** It is not final where commits are missing, since a fetch may bring them. */
async function walkHistory(
	{ repository, commit: id, prefix }: Checkout,
	files: SourceFile[],
	clock: Clock,
	signal?: AbortSignal,
): Promise<{ history: History | null; isFinal: boolean }> {
	const pace = pacer(clock, signal);
	let changed = 0;
	const commitAt = memoize((id) => repository.commit(id));
	const folderIn = (commit: Commit | undefined) => (commit ? repository.folderAt(commit.tree, prefix) : null);
	const queue = new CommitQueue();
	const seen = new Set<string>();

	async function begin(): Promise<HistoryTally> {
		const tip = await commitAt(id);
		if (!tip) return new HistoryTally([]);
		queue.add(tip);
		const committed = await changesBetween(repository, null, await folderIn(tip), pace);
		const paths = new Set(committed.map(({ path }) => path));
		return new HistoryTally(files.map(({ path }) => path).filter((path) => paths.has(path)));
	}

	/** Whether all of the commit's parents are here. */
	async function count(commit: Commit, tally: HistoryTally): Promise<boolean> {
		const parents = (await Promise.all(commit.parent.map(commitAt))).filter((parent) => parent !== null);
		for (const parent of parents) {
			if (!seen.has(parent.id)) queue.add(parent);
			seen.add(parent.id);
		}
		const isWhole = parents.length === commit.parent.length;
		// A merge repeats the changes of its branch, and at a clone's edge there is nothing to compare with.
		const changes =
			isWhole && parents.length < 2
				? await changesBetween(repository, await folderIn(parents[0]), await folderIn(commit), pace)
				: [];
		changed += changes.length;
		if (prefix === '' || changes.length > 0) tally.add(commit, changes);
		return isWhole;
	}

	let tally: HistoryTally | undefined;
	try {
		tally = await begin();
		let truncated = false;
		for (let read = 0, commit = queue.next(); commit; read++, commit = queue.next()) {
			await pace();
			if (read >= MAX_COMMITS || changed >= MAX_HISTORY_CHANGES)
				return { history: tally.result(true), isFinal: !truncated };
			if (!(await count(commit, tally))) truncated = true;
		}
		return { history: tally.result(truncated), isFinal: !truncated && seen.size > 0 };
	} catch {
		signal?.throwIfAborted();
		// History is an extra: a damaged or partial repository gives as much of it as could be read.
		return { history: tally?.result(true) ?? null, isFinal: false };
	}
}
