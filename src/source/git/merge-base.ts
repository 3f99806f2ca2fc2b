import { CommitQueue } from './commit-queue';
import type { Commit, Repository } from './repository';
import { MAX_COMMITS } from '../limits';

/** The newest commit that both `head` and one of the other commits contain. */
export async function mergeBase(
	repository: Repository,
	head: string,
	others: string[],
	pace: () => Promise<void>,
): Promise<Commit | null> {
	const sides = new Map<string, 'head' | 'others'>();
	const queue = new CommitQueue();

	/** The first of these that the other side has reached too. */
	async function mark(ids: string[], side: 'head' | 'others'): Promise<Commit | null> {
		for (const id of ids) {
			const commit = sides.get(id) === side ? null : await repository.commit(id);
			if (!commit) continue;
			if (sides.has(id)) return commit;
			sides.set(id, side);
			queue.add(commit);
		}
		return null;
	}

	if (others.length === 0) return null;
	await mark([head], 'head');
	let met = await mark(others, 'others');
	for (let commit = queue.next(); commit && !met && sides.size < MAX_COMMITS; commit = queue.next()) {
		await pace();
		met = await mark(commit.parent, sides.get(commit.id) ?? 'head');
	}
	return met;
}
