import { currentBranch, getConfig, hashBlob, listRemotes, resolveRef } from 'isomorphic-git';
import { memoize } from '../../base/memoize';
import { pacer } from '../../host/pacer';
import type { Clock } from '../../host/ports';
import { looksLikeAddress, parseAddress } from '../git/address';
import { type ForgeLinks, isFolderPath, websiteOf } from '../git/forges';
import type { GitAccess } from '../git/git-files';
import type { Commit } from '../git/repository';
import type { Revision, Snapshot } from '../snapshot';
import { mergeBase } from '../git/merge-base';
import type { WorkingCopy } from './working-copy';

interface Remote {
	website: ForgeLinks;
	/** Its branches that are likely to hold our commits, as they were at the last fetch or push. */
	tips: string[];
}

const [CR, LF] = [13, 10];

/** Null before the first commit. */
export async function localRevision(
	copy: WorkingCopy,
	read: Snapshot['read'],
	clock: Clock,
): Promise<Revision | null> {
	const { repository, prefix } = copy;
	const head = await idOf(repository.access, 'HEAD');
	if (!head) return null;
	const branch = (await currentBranch(repository.access)) ?? null;
	const remote = await remoteOf(repository.access, branch).catch(() => null);
	const pace = pacer(clock);
	let search: Promise<Commit | null> | undefined;

	const commitWith = memoize(async (path) => {
		const pushed = await (search ??= mergeBase(repository, head, remote?.tips ?? [], pace));
		const entry = pushed && (await repository.entryAt(pushed.tree, prefix + path));
		if (isFolderPath(path)) return pushed && entry?.type === 'tree' ? pushed.id : null;
		return pushed && entry && (await isBlob(await read(path), entry.oid)) ? pushed.id : null;
	});

	return {
		commit: head,
		branch,
		webUrl: remote?.website.url ?? null,
		remoteTips: remote?.tips,
		async permalink(path, lines) {
			if (!remote) return null;
			const commit = await commitWith(path).catch(() => null);
			return commit ? remote.website.permalink(commit, prefix + path, lines) : null;
		},
	};
}

/** The branch's own remote, then `origin`, then any other: the first that has a website. */
async function remoteOf(access: GitAccess, branch: string | null): Promise<Remote | null> {
	const setting = async (name: string) => {
		const value: unknown = branch && (await getConfig({ ...access, path: `branch.${branch}.${name}` }));
		return typeof value === 'string' ? value : null;
	};
	const preferred = ['origin', await setting('remote')];
	const remotes = await listRemotes(access);
	remotes.sort((a, b) => preferred.indexOf(b.remote) - preferred.indexOf(a.remote));
	for (const { remote, url } of remotes) {
		const address = looksLikeAddress(url) === 'certainly' ? parseAddress(url) : null;
		const website = address && websiteOf(address.url);
		if (!website) continue;
		const names = [(await setting('merge'))?.replace('refs/heads/', ''), branch, 'HEAD', 'main', 'master'];
		const tips = names.filter(Boolean).map((name) => idOf(access, `refs/remotes/${remote}/${name}`));
		return { website, tips: (await Promise.all(tips)).filter((tip) => tip !== null) };
	}
	return null;
}

function idOf(access: GitAccess, ref: string): Promise<string | null> {
	return resolveRef({ ...access, ref }).catch(() => null);
}

/** On Windows, git commonly checks out with CRLF what it stores with LF. */
export async function isBlob(bytes: Uint8Array, id: string): Promise<boolean> {
	const matches = async (object: Uint8Array) => (await hashBlob({ object })).oid === id;
	if (await matches(bytes)) return true;
	return bytes.includes(CR) && matches(bytes.filter((byte, at) => byte !== CR || bytes[at + 1] !== LF));
}
