import { bytesToHex, utf8ToBytes } from '@noble/hashes/utils';
import { currentBranch, listRemotes } from 'isomorphic-git';
import { Failure } from '../../base/failure';
import { type Address, looksLikeAddress, parseAddress } from '../../source/git/address';
import { download, LATEST, TooLarge } from '../../source/git/download';
import { PACKS } from '../../source/git/git-files';
import { indexPack } from '../../source/git/pack/index-pack';
import { contactRemote, type Remote } from '../../source/git/remote';
import { damagedDownload } from '../../source/git/remote-failures';
import type { Commit } from '../../source/git/repository';
import { MAX_PACK_BYTES } from '../../source/limits';
import type { OpenOptions } from '../../source/source-kind';
import type { VaultRepository } from './vault-repository';

const HEADS = 'refs/heads/';
const ID_BYTES = 20;

/** What the wiki's branch starts from. `name` is as git would show it. */
export interface Base {
	name: string;
	commit: Commit | null;
}

/** One of the repository's remotes, as its configuration has it. */
export interface Upstream {
	name: string;
	/** Null for one that is not reached over HTTP, such as a folder. */
	address: Address | null;
}

/** An upstream that has answered. */
export interface Contact {
	name: string;
	address: Address;
	remote: Remote;
	/** Absent while the remote is empty. */
	trunk?: { branch: string; commit: Commit };
}

/** The one that git would push to. */
export async function upstreamOf(repository: VaultRepository): Promise<Upstream | undefined> {
	const branch = await currentBranch(repository.access).catch(() => undefined);
	const remotes = await listRemotes(repository.access);
	const wanted = [
		await repository.setting('remote.pushdefault'),
		branch && (await repository.setting(`branch.${branch}.remote`)),
		'origin',
		remotes[0]?.remote,
	];
	const found = wanted.flatMap((name) => remotes.filter(({ remote }) => remote === name))[0];
	if (!found) return undefined;
	const url = (await repository.setting(`remote.${found.remote}.pushurl`)) ?? found.url;
	return { name: found.remote, address: looksLikeAddress(url) === 'certainly' ? parseAddress(url) : null };
}

/** The remote's default branch as it was last seen, so that no unpushed work comes along. Failing that, HEAD. */
export async function knownBase(repository: VaultRepository, upstream?: Upstream): Promise<Base> {
	const own = (await currentBranch(repository.access).catch(() => undefined)) ?? 'HEAD';
	if (upstream) {
		const tracked = `refs/remotes/${upstream.name}/`;
		const usual = (await repository.line(`${tracked}HEAD`)).slice(`ref: ${tracked}`.length);
		for (const branch of [usual, 'main', 'master', own].filter(Boolean)) {
			const commit = await repository.tip(tracked + branch);
			if (commit) return { name: `${upstream.name}/${branch}`, commit };
		}
	}
	return { name: own, commit: await repository.tip('HEAD') };
}

/** Asks the remote where its default branch is, and fetches that as git would. */
export async function contact(
	upstream: Upstream | undefined,
	known: Commit | null,
	repository: VaultRepository,
	options: OpenOptions,
): Promise<Contact> {
	if (!upstream)
		throw new Failure('The repository has no remote; add one with "git remote add", and publish again.');
	const { name, address } = upstream;
	if (!address) throw new Failure(`The remote ${name} has no web address; push the branch with git.`);
	const remote = await contactRemote(address, repository.host, options);
	const head = remote.refs.find(({ ref }) => ref === 'HEAD');
	const trunk = [head?.target, `${HEADS}main`, `${HEADS}master`]
		.map((wanted) => remote.refs.find(({ ref }) => ref === wanted))
		.find(Boolean);
	if (!trunk) return { name, address, remote };

	if (!(await repository.commit(trunk.oid)))
		await fetchInto(repository, { remote, id: trunk.oid, known }, options);
	const commit = await repository.commit(trunk.oid);
	const branch = trunk.ref.slice(HEADS.length);
	// The name becomes a path.
	if (!commit || !trunk.ref.startsWith(HEADS) || /(^|\/)\.|[\\:]/.test(branch))
		throw damagedDownload(remote.url);
	repository.setRef(`refs/remotes/${name}/${branch}`, commit.id);
	return { name, address, remote, trunk: { branch, commit } };
}

async function fetchInto(
	{ files, host, pace }: VaultRepository,
	{ remote, id, known }: { remote: Remote; id: string; known: Commit | null },
	options: OpenOptions,
): Promise<void> {
	const have = known && utf8ToBytes(`${known.id}\n`);
	const stored = {
		list: (folder: string) => files.list(folder),
		read: async (path: string) => (path === LATEST ? have : path === 'config' ? null : files.read(path)),
	};
	const reach = { bytes: MAX_PACK_BYTES, objects: Infinity };
	const { pack } = await download({ remote, id, reach, stored }, host, options).catch((error: unknown) => {
		if (!(error instanceof TooLarge)) throw error;
		throw new Failure(`${remote.url} is too far ahead; run "git fetch", and publish again.`);
	});
	if (!pack) return;
	const index = await indexPack(pack, pace).catch((error: unknown) => {
		options.signal?.throwIfAborted();
		throw damagedDownload(remote.url, error);
	});
	const name = `${PACKS}/pack-${bytesToHex(pack.subarray(-ID_BYTES))}`;
	files.write?.(`${name}.pack`, pack);
	files.write?.(`${name}.idx`, index);
}
