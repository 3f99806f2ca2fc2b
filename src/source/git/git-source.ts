import { expandOid } from 'isomorphic-git';
import { Failure } from '../../base/failure';
import { pacer } from '../../host/pacer';
import type { Host } from '../../host/ports';
import { blockPrivateNetworks } from '../network/guard';
import type { Revision, Snapshot } from '../snapshot';
import type { OpenOptions } from '../source-kind';
import { walkTree } from '../walk';
import { parseAddress } from './address';
import { type ResolvedRef, chooseRef, defaultRef, findRef, splitRefAndPath } from './choose-ref';
import { cachedCommit, Clone, type Cloned } from './clone';
import { commitTree } from './commit-tree';
import { isFolderPath, websiteOf } from './forges';
import { type Checkout, readHistory } from './history';
import { contactRemote, type Remote } from './remote';
import { damagedDownload } from './remote-failures';
import { LINK_MODE } from './repository';
import type { Versions } from './versions';

const FULL_ID = 40;

/** One commit of a repository on a server. */
export async function openRemote(input: string, machine: Host, options: OpenOptions): Promise<Snapshot> {
	const address = parseAddress(input);
	// The address is not repeated, since it may hold a password.
	if (!address)
		throw new Failure(
			'This is not a valid git address; copy it again, and percent-encode any password in it.',
		);
	const { url } = address;
	const host = blockPrivateNetworks(machine, url);
	const { cachedAt, ref, folder = '' } = options;
	const cached = cachedAt && (await cachedCommit(url, cachedAt, host));
	if (cached)
		return snapshotOf(
			cached,
			{ url, choice: { id: cached.commit.id, branch: null, ref }, path: folder },
			host,
			options,
		);
	options.onStep?.(`Contacting ${new URL(url).host}`);
	const remote = await contactRemote(address, host, options);
	const pasted = splitRefAndPath(remote, address.refAndPath);
	const choice = options.ref ? chooseRef(remote, options.ref) : pasted.choice;
	const wanted = { url, remote, choice, path: options.folder ?? pasted.path };
	// A server gives out commits by their full ids only, so a short one is looked for in the default branch.
	const id = choice.id.length < FULL_ID ? defaultRef(remote).id : choice.id;
	const clone = new Clone(remote, host, options);
	const rethrowFailure = (error: unknown) => {
		options.signal?.throwIfAborted();
		if (error instanceof Failure) throw error;
	};

	try {
		const updated = await clone.update(id);
		if (updated) return await snapshotOf(updated, wanted, host, options);
	} catch (error) {
		// Anything else means that the clone on disk is damaged.
		rethrowFailure(error);
	}
	try {
		return await snapshotOf(await clone.create(id), wanted, host, options);
	} catch (error) {
		rethrowFailure(error);
		throw damagedDownload(url, error);
	}
}

async function snapshotOf(
	cloned: Cloned,
	{ url, remote, choice, path }: { url: string; remote?: Remote; choice: ResolvedRef; path: string },
	host: Host,
	options: OpenOptions,
): Promise<Snapshot> {
	const { exclude, signal, onStep } = options;
	const { repository } = cloned;
	const isShort = choice.id.length < FULL_ID;
	const commit = isShort ? await commitStartingWith(choice.id, cloned) : cloned.commit;
	if (!commit) {
		throw new Failure(
			`No recent commit of ${url} begins with ${choice.id}; check it, or give all 40 digits.`,
		);
	}
	const names = path.split('/').filter(Boolean);
	// The address of a file stands for its folder.
	if ((await repository.entryAt(commit.tree, path))?.type === 'blob') names.pop();
	const folder = names.join('/');
	const root = await repository.folderAt(commit.tree, folder);
	if (!root) throw new Failure(`${url} has no folder ${folder} in that version; check the address.`);

	onStep?.('Listing files');
	const contents = await walkTree(commitTree(repository, root), {
		label: url,
		pace: pacer(host.clock, signal),
		exclude,
	});
	const checkout = { repository, commit: commit.id, prefix: folder && `${folder}/` };
	const ref = isShort ? commit.id : choice.ref;
	return {
		...contents,
		name: [...nameParts(url), ...names.slice(-1)].join('--'),
		origin: { type: 'git', url, ...(ref && { ref }), ...(folder && { folder }) },
		revision: revisionOf(checkout, root, url, choice.branch),
		versions: remote && remoteVersions(remote, checkout.prefix, host, options),
		history: () =>
			readHistory(checkout, { files: contents.files, origin: { type: 'git', url } }, host, signal),
	};
}

/** What the clone lacks is added to it. */
function remoteVersions(remote: Remote, prefix: string, host: Host, options: OpenOptions): Versions {
	const clone = new Clone(remote, host, options);
	const names = remote.refs.flatMap(({ ref }) => /^refs\/(?:heads|tags)\/(.+)/.exec(ref)?.[1] ?? []);
	return {
		prefix,
		names: () => Promise.resolve(names),
		async find(name) {
			const { id } = findRef(remote, name) ?? findRef(remote, name.replace(/^origin\//, '')) ?? {};
			if (!id) return null;
			const cloned = await clone.update(id.length < FULL_ID ? defaultRef(remote).id : id);
			if (!cloned)
				throw new Failure(
					`${name} is too far from the clone of ${remote.url}; clone it with git, and make a wiki of that folder.`,
				);
			const commit = id.length < FULL_ID ? await commitStartingWith(id, cloned) : cloned.commit;
			return commit ? { ...cloned, commit } : null;
		},
	};
}

async function commitStartingWith(digits: string, { repository }: Cloned) {
	const id = await expandOid({ ...repository.access, oid: digits }).catch(() => null);
	return id && repository.commit(id).catch(() => null);
}

function nameParts(url: string): string[] {
	const { hostname, pathname } = new URL(url);
	return pathname === '/' ? [hostname] : pathname.slice(1).replaceAll('%20', ' ').split('/').slice(-2);
}

function revisionOf(
	{ repository, commit, prefix }: Checkout,
	root: string,
	url: string,
	branch: string | null,
): Revision {
	const website = websiteOf(url);
	return {
		commit,
		branch,
		webUrl: website?.url ?? null,
		async permalink(path, lines) {
			const entry = website && (await repository.entryAt(root, path));
			// A site shows a link's own text, not the lines of its target.
			if (!website || entry?.type !== (isFolderPath(path) ? 'tree' : 'blob') || entry.mode === LINK_MODE)
				return null;
			return website.permalink(commit, prefix + path, lines);
		},
	};
}
