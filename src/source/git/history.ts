import { join } from 'pathe';

import { longHash, shortHash } from '../../base/hash';
import { parseJson } from '../../base/json';
import { memoize } from '../../base/memoize';
import { pacer } from '../../host/pacer';
import type { Clock, Host } from '../../host/ports';
import { MAX_COMMITS, MAX_HISTORY_CHANGES } from '../limits';
import type { History, SourceFile } from '../snapshot';
import { changesBetween } from './changes';
import { CommitQueue } from './commit-queue';
import { HistoryTally } from './history-tally';
import type { Commit, Repository } from './repository';

/** Raise it whenever the same commits give another `History`. */
const CACHE_FORMAT = 3;

/** A source's place in git. */
export interface Checkout {
	repository: Repository;
	commit: string;
	/** The source's root within the repository: `''`, or ending in `/`. */
	prefix: string;
}

/**
 * The history of a sub-folder is the commits that changed it. The last one that was read of each source is cached,
 * under its `location`.
 */
export async function readHistory(
	checkout: Checkout,
	{ files, location }: { files: SourceFile[]; location: string },
	{ disk, folders, clock }: Host,
	signal?: AbortSignal,
): Promise<History | null> {
	signal?.throwIfAborted();
	const path = join(folders.cache, 'history', shortHash(`${location} ${checkout.prefix}`));
	const key = longHash(JSON.stringify([CACHE_FORMAT, checkout.commit, files.map((file) => file.path)]));
	const bytes = await disk.read(path).catch(() => null);
	const cached = parseJson(new TextDecoder().decode(bytes ?? undefined)) as [string, History] | undefined;
	if (cached?.[0] === key) return cached[1];
	const { history, isFinal } = await walkHistory(checkout, files, clock, signal);
	// Without the cache, a run is only slower.
	if (isFinal) await disk.write(path, JSON.stringify([key, history])).catch(() => undefined);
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
