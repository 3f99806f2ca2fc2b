import type { Commit } from './repository';

/** Gives commits back newest first, and those of one moment in the order they came. */
export class CommitQueue {
	private readonly oldestFirst: Commit[] = [];

	add(commit: Commit): void {
		const place = this.oldestFirst.findIndex(
			({ committer }) => committer.timestamp >= commit.committer.timestamp,
		);
		this.oldestFirst.splice(place < 0 ? this.oldestFirst.length : place, 0, commit);
	}

	next(): Commit | undefined {
		return this.oldestFirst.pop();
	}
}
