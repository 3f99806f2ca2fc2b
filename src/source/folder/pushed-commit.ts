import { CommitQueue } from '../git/commit-queue';
import type { Commit, Repository } from '../git/repository';
import { MAX_COMMITS } from '../limits';

/** The newest commit that both `head` and one of a remote's branches contain. */
export async function newestPushed(
	repository: Repository,
	head: string,
	remoteTips: string[],
	pace: () => Promise<void>,
): Promise<Commit | null> {
	const sides = new Map<string, 'local' | 'remote'>();
	const queue = new CommitQueue();

	/** The first of these that the other side has reached too. */
	async function mark(ids: string[], side: 'local' | 'remote'): Promise<Commit | null> {
		for (const id of ids) {
			const commit = sides.get(id) === side ? null : await repository.commit(id);
			if (!commit) continue;
			if (sides.has(id)) return commit;
			sides.set(id, side);
			queue.add(commit);
		}
		return null;
	}

	if (remoteTips.length === 0) return null;
	await mark([head], 'local');
	let met = await mark(remoteTips, 'remote');
	for (let commit = queue.next(); commit && !met && sides.size < MAX_COMMITS; commit = queue.next()) {
		await pace();
		met = await mark(commit.parent, sides.get(commit.id) ?? 'local');
	}
	return met;
}
