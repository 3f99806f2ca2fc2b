import { longHash } from '../base/hash';
import type { Snapshot } from './snapshot';
import { readText } from './text';

const KEPT_FILES = 64;

/** The lines of the source as they may be shown or sent. Notes come file by file, so a few are kept. */
export class SourceLines {
	private readonly recent = new Map<string, Promise<string[]>>();

	constructor(private readonly snapshot: Snapshot) {}

	/** Of its bytes, which is quicker than its lines. */
	hashOf(path: string): Promise<string> {
		return this.snapshot.read(path).then(longHash, () => '');
	}

	/** Empty for a file that can no longer be read. */
	of(path: string): Promise<string[]> {
		const lines =
			this.recent.get(path) ??
			readText(this.snapshot, path).then(
				(text) => text?.replace(/\n$/, '').split('\n') ?? [],
				() => [],
			);
		this.recent.delete(path);
		this.recent.set(path, lines);
		const [oldest] = this.recent.keys();
		if (oldest !== undefined && this.recent.size > KEPT_FILES) this.recent.delete(oldest);
		return lines;
	}
}
