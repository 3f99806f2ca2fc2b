import { distance } from 'fastest-levenshtein';
import { rankBy } from '../../base/collections';
import { InputFailure } from '../../base/failure';
import type { Snapshot } from '../snapshot';
import { type WalkOptions, walkTree } from '../walk';
import { commitTree } from './commit-tree';
import { mergeBase } from './merge-base';
import type { Repository, Commit } from './repository';

/** A commit, and a repository that has it and all that were found before it. */
export interface Version {
	repository: Repository;
	commit: Commit;
}

/** The other versions of a source that is in git. Reading one changes no work tree. */
export interface Versions {
	/** The source's root within the repository: `''`, or ending in `/`. */
	prefix: string;
	/** By a branch, a tag or an id. Null if there is none of that name. */
	find(name: string): Promise<Version | null>;
	/** The branches and tags. */
	names(): Promise<string[]>;
}

/** What a range compares. With no `head`, that is the source as it is now. */
export interface Compared {
	base: Version;
	head?: Version;
}

const SUGGESTED = 5;

/** Reads `base`, `base..head` or `base...head`. The base is where the two have parted. `now` is the source's own commit. */
export async function resolveRange(
	range: string,
	versions: Versions,
	now: string,
	pace: () => Promise<void>,
): Promise<Compared> {
	const [from = '', to = '', ...more] = range.trim().split(/\s*\.{2,3}\s*/);
	if (!from || more.length > 0)
		throw new InputFailure(`"${range}" is not a range; write it like main, main..feature or HEAD~3.`);
	const start = await resolve(from, versions, now);
	const end = await resolve(to || 'HEAD', versions, now);
	const commit = await mergeBase(end.repository, end.commit.id, [start.commit.id], pace);
	if (!commit)
		throw new InputFailure(
			`${from} and ${to || 'HEAD'} have no commit in common in the history that is here; fetch more of it, or choose nearer ones.`,
		);
	return { base: { repository: end.repository, commit }, head: to ? end : undefined };
}

async function resolve(typed: string, versions: Versions, now: string): Promise<Version> {
	const [, name = '', steps = ''] = /^(.*?)((?:[~^]\d*)*)$/s.exec(typed) ?? [];
	let version = await versions.find(/^(head|@)$/i.test(name) ? now : name);
	if (!version) {
		const nearest = rankBy(await versions.names(), (own) => -distance(own, name)).slice(0, SUGGESTED);
		throw new InputFailure(
			`There is no branch, tag or commit "${name}"; the nearest are ${nearest.join(', ') || 'none'}.`,
		);
	}
	const { repository } = version;
	for (const [, mark, count] of steps.matchAll(/([~^])(\d*)/g)) {
		const number = count ? Number(count) : 1;
		for (let left = mark === '~' ? number : Math.min(number, 1); left > 0; left--) {
			const parent: string | undefined = version.commit.parent[mark === '~' ? 0 : number - 1];
			const commit: Commit | null = parent ? await repository.commit(parent) : null;
			if (!commit)
				throw new InputFailure(`${typed} lies before the history that is here; choose a later commit.`);
			version = { repository, commit };
		}
	}
	return version;
}

/** The files of the source at another commit, chosen by the same rules. */
export async function snapshotAt(
	{ repository, commit }: Version,
	like: Snapshot,
	options: Pick<WalkOptions, 'pace' | 'exclude'>,
): Promise<Snapshot> {
	const root = await repository.folderAt(commit.tree, like.versions?.prefix ?? '');
	const label = `${like.name} at ${commit.id.slice(0, 7)}`;
	if (!root) throw new InputFailure(`There is no ${label}; choose a later commit.`);
	const contents = await walkTree(commitTree(repository, root), { ...options, label });
	return { ...contents, name: like.name, origin: like.origin, revision: null, history: () => like.history() };
}
