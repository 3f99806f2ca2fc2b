import pLimit from 'p-limit';
import { longHash } from '../base/hash';
import type { Host } from '../host/ports';
import type { Snapshot } from './snapshot';

const STATS_AT_ONCE = 16;

/** Differs once a source has changed. It reads no file: a folder's are judged by size and time, as git does. */
export async function sourceFingerprint(
	{ origin, revision, release, site, files, skipped }: Snapshot,
	{ disk }: Host,
): Promise<string> {
	const versions = await pLimit(STATS_AT_ONCE).map(files, async ({ path }) => {
		if (origin.type !== 'folder') return path;
		const file = `${origin.path}/${path}`;
		const stats = Promise.all([disk.stat(file), disk.modifiedAt(file)]);
		return [path, await stats.catch(() => 'unreadable')];
	});
	return longHash(JSON.stringify([origin, revision?.commit, release?.version, site, versions, skipped]));
}
