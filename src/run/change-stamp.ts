import pLimit from 'p-limit';
import { foldersAbove } from '../facts/languages/folders';
import { unique } from '../base/collections';
import { shortHash } from '../base/hash';
import type { Project } from './project';

const STATS_AT_ONCE = 32;

/**
 * Differs once a source file or a note is saved, added or removed. It looks only at what is known, and at the folders
 * around that, so it is quick enough to ask before each question. Undefined if one was saved after `since`.
 */
export async function changeStamp(
	{ origin, wiki, noteIndex, workspace: { host, vault } }: Project,
	since = Infinity,
): Promise<string | undefined> {
	const withFolders = (root: string, paths: string[]) =>
		unique([...paths, ...paths.flatMap(foldersAbove)]).map((path) => `${root}/${path}`);
	const code = [...wiki.facts.files, ...wiki.facts.project.manifests].map(({ path }) => path);
	const paths = [
		...(origin.type === 'folder' ? withFolders(origin.path, code) : []),
		...withFolders(vault.root, noteIndex.paths),
	];
	const times = await pLimit(STATS_AT_ONCE).map(paths, (path) =>
		host.disk.modifiedAt(path).catch(() => null),
	);
	const now = Date.now();
	return times.some((time) => time !== null && time >= since && time <= now)
		? undefined
		: shortHash(times.join());
}
