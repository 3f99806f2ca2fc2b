import { longHash } from '../base/hash';
import type { History, Snapshot } from './snapshot';

/** Each file that was read, with the hash of its bytes. */
export type Reads = [path: string, hash: string][];

const UNREADABLE = 'unreadable';
/** Matches no later hash. */
const CHANGED_MEANWHILE = '';
const READS_AT_ONCE = 16;

/** Records what is read of a source, so that what is derived from it can be kept for as long as that is unchanged. */
export class ReadLog {
	/** Read through this. */
	readonly snapshot: Snapshot;
	private readonly hashes = new Map<string, string>();

	constructor(source: Snapshot) {
		const read = async (path: string) => {
			const bytes = await source.read(path).catch((error: unknown) => {
				this.record(path, UNREADABLE);
				throw error;
			});
			this.record(path, longHash(bytes));
			return bytes;
		};
		// Read once, since that of a shallow clone is not cached.
		let history: Promise<History | null> | undefined;
		this.snapshot = {
			...source,
			history: () => (history ??= source.history()),
			// A clone's commit stands for all its files.
			...(source.origin.type !== 'git' && { read }),
		};
	}

	get reads(): Reads {
		return [...this.hashes];
	}

	/** All that can be known of the source without reading a file. */
	get listing(): string {
		const { name, origin, files, skipped, release, site, revision } = this.snapshot;
		const commit = origin.type === 'git' && revision?.commit;
		return longHash(JSON.stringify([name, origin, files, skipped, release, site, commit]));
	}

	/** Whether reading these files again gives the same bytes. */
	async matches(reads: Reads, pace: () => Promise<void>): Promise<boolean> {
		for (let from = 0; from < reads.length; from += READS_AT_ONCE) {
			const some = reads.slice(from, from + READS_AT_ONCE);
			await Promise.allSettled(some.map(([path]) => this.snapshot.read(path)));
			if (some.some(([path, hash]) => hash === CHANGED_MEANWHILE || this.hashes.get(path) !== hash))
				return false;
			await pace();
		}
		return true;
	}

	private record(path: string, hash: string): void {
		this.hashes.set(path, (this.hashes.get(path) ?? hash) === hash ? hash : CHANGED_MEANWHILE);
	}
}
