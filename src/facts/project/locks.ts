import { groupBy } from '../../base/collections';
import { getOrInsert } from '../../base/memoize';
import { folderOf, foldersAbove, pathFrom } from '../languages/folders';
import type { ParsedManifest } from './manifests';
import type { LockedPackage, Requirement } from './ecosystems/ecosystem';
import type { ProjectFiles } from './project-files';

/** A version, or a range that allows only one major version. */
const NARROW = /^(?:\^|~[>=]?|===?|=)? ?v?(\d+)(?:\.(\d+))?[\w.*+-]*$/;

/** Finds what a requirement is locked to, in the nearest lock file beside or above its manifest. */
export function lockReader(files: ProjectFiles) {
	const indexes = new Map<string, Promise<Map<string, LockedPackage[]>>>();

	return async (
		{ path, ecosystem }: ParsedManifest,
		requirement: Requirement,
	): Promise<LockedPackage | undefined> => {
		const keyOf = ecosystem.keyOf ?? String;
		for (const folder of foldersAbove(path)) {
			for (const [name, read] of Object.entries(ecosystem.locks ?? {})) {
				const lock = pathFrom(folder, name);
				if (!files.paths.has(lock)) continue;
				const index = await getOrInsert(indexes, lock, async () => {
					const locked = await files.read(lock, (text) => read(text, files.pace), Infinity);
					return groupBy(locked ?? [], ({ name }) => keyOf(name));
				});
				if (index.size === 0) continue;
				const candidates = index.get(keyOf(requirement.lockedAs ?? requirement.name)) ?? [];
				return choose(candidates, requirement.range, (member) => pathFrom(folder, member) === folderOf(path));
			}
		}
		return undefined;
	};
}

/** A lock file may hold several versions of a package, or one that is another manifest's. */
function choose(
	candidates: LockedPackage[],
	range: string | undefined,
	isOwnFolder: (folder: string) => boolean,
): LockedPackage | undefined {
	const [, major, minor] = NARROW.exec(range ?? '') ?? [];
	const fitting = candidates.filter(({ folder, version = '' }) => {
		const [, itsMajor] = NARROW.exec(version) ?? [];
		return folder === undefined && (major === undefined || itsMajor === undefined || itsMajor === major);
	});
	return (
		candidates.find(({ folder }) => folder !== undefined && isOwnFolder(folder)) ??
		candidates.find((one) => one.range !== undefined && one.range === range) ??
		fitting.find(({ version }) => major === '0' && version?.startsWith(`0.${minor}.`)) ??
		fitting.at(-1)
	);
}
