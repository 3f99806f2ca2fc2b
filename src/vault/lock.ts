import * as z from 'zod/mini';
import { Failure } from '../base/failure';
import { parseJson } from '../base/json';
import { inside, nameOf, rebased } from '../base/vault-path';
import type { VaultFiles } from '../host/ports';
import { STATE_FOLDER } from '../wiki/paths';
import type { Workspace } from './workspace';
import { WikiBusy } from './wiki-busy';

const CLAIM = /^lock-\w+\.json$/;
const RENEW_MILLISECONDS = 60_000;
/** A process id is given out again in time, so a claim must also be renewed. A hidden window's timers are late. */
const LAPSE_MILLISECONDS = 5 * RENEW_MILLISECONDS;
const RETRY_MILLISECONDS = 100;
const TRIES = 3;

const claimSchema = z.object({ process: z.int().check(z.positive()), at: z.number() });

/** The claims of this process. Any other that bears its id is from before the app was reloaded. */
const held = new Set<string>();

/** Runs `work` as the only writer of a wiki, which it is from its first write through `vault`. */
export async function withLock<T>(
	workspace: Workspace,
	wiki: string,
	work: (vault: VaultFiles) => Promise<T>,
): Promise<T> {
	const lock = new WikiLock(workspace, wiki);
	try {
		await refuseIfLocked(workspace, wiki);
		return await work(lock.vault);
	} finally {
		await lock.release();
	}
}

export async function refuseIfLocked(workspace: Workspace, wiki: string): Promise<void> {
	if ((await claimsOn(workspace, wiki)).some(({ isLive }) => isLive)) throw busy(wiki);
}

/**
 * Each run writes a claim of its own and then looks for others, so that of two, at least one sees the other.
 * It is taken at the first write, so a run with nothing to do leaves the vault untouched.
 */
export class WikiLock {
	/** The vault, which takes the lock before it changes anything. */
	readonly vault: VaultFiles;
	/** Where the user has moved the wiki's folder during the run. `vault` goes on to take the old paths. */
	movedTo?: string;
	private readonly name = inside(STATE_FOLDER, `lock-${Math.random().toString(36).slice(2)}.json`);
	private readonly released = new AbortController();
	private taken?: Promise<void>;
	private renewing?: Promise<void>;
	private looking?: Promise<void>;

	constructor(
		private readonly workspace: Workspace,
		private readonly wiki: string,
		/** Runs once the lock is taken. It throws if what was read before is no longer fit to write from. */
		private readonly confirm = () => Promise.resolve(),
	) {
		const { vault } = workspace;
		const now = (path: string) => rebased(path, wiki, this.movedTo ?? wiki);
		const asKnown = (path: string) => rebased(path, this.movedTo ?? wiki, wiki);
		this.vault = {
			root: vault.root,
			read: (path) => vault.read(now(path)),
			list: async (folder) => {
				const { files, folders } = await vault.list(now(folder));
				return { files: files.map(asKnown), folders: folders.map(asKnown) };
			},
			update: (path, change) => this.hold().then(() => vault.update(now(path), change)),
			move: (from, to) => this.hold().then(() => vault.move(now(from), now(to))),
			trash: (path) => this.hold().then(() => vault.trash(now(path))),
			remove: (path) => this.hold().then(() => vault.remove(now(path))),
		};
	}

	private get path(): string {
		return inside(this.movedTo ?? this.wiki, this.name);
	}

	/** Takes the lock, or makes sure that it is still ours: after a long sleep we may have passed for dead. */
	async hold(): Promise<void> {
		await (this.taken ??= this.take());
		await (this.looking ??= this.look().finally(() => (this.looking = undefined)));
	}

	private async look(): Promise<void> {
		const { vault } = this.workspace;
		if ((await vault.read(this.path)) !== null) return;
		const moved = await this.folderWithClaim('');
		if (moved === undefined)
			throw new Failure(
				`Another run has taken over "${nameOf(this.wiki)}", or its folder is gone; run again to continue.`,
			);
		this.movedTo = moved === this.wiki ? undefined : moved;
	}

	private async folderWithClaim(folder: string): Promise<string | undefined> {
		const { vault } = this.workspace;
		const { folders } = await vault.list(folder);
		if (folders.includes(inside(folder, STATE_FOLDER)))
			return (await vault.read(inside(folder, this.name))) === null ? undefined : folder;
		const below = folders.filter((path) => !nameOf(path).startsWith('.'));
		return (await Promise.all(below.map((path) => this.folderWithClaim(path)))).find(Boolean);
	}

	async release(): Promise<void> {
		if (!this.taken || this.released.signal.aborted) return;
		await this.taken.catch(() => undefined);
		this.released.abort();
		await this.renewing;
		held.delete(this.name);
		await this.look().catch(() => undefined);
		// A claim that cannot be removed lapses.
		await this.workspace.vault.remove(this.path).catch(() => undefined);
	}

	private async take(): Promise<void> {
		const { host, vault } = this.workspace;
		held.add(this.name);
		for (let attempt = 1; ; attempt++) {
			await vault.update(this.path, () => this.claim);
			const others = (await claimsOn(this.workspace, this.wiki)).filter(({ path }) => path !== this.path);
			if (!others.some(({ isLive }) => isLive)) {
				for (const { path } of others) await vault.remove(path);
				break;
			}
			await vault.remove(this.path);
			if (attempt === TRIES) throw busy(this.wiki);
			// Two that start at the same moment both step back.
			await host.clock.sleep(Math.random() * RETRY_MILLISECONDS);
		}
		this.renewing = this.renew().catch(() => undefined);
		await this.confirm();
	}

	private async renew(): Promise<void> {
		const { host, vault } = this.workspace;
		for (;;) {
			await host.clock.sleep(RENEW_MILLISECONDS, this.released.signal);
			await vault.update(this.path, (current) => current && this.claim).catch(() => undefined);
		}
	}

	private get claim(): string {
		const { process, clock } = this.workspace.host;
		return `${JSON.stringify({ process: process.id, at: clock.now() })}\n`;
	}
}

async function claimsOn(
	{ host, vault }: Workspace,
	wiki: string,
): Promise<{ path: string; isLive: boolean }[]> {
	const { files } = await vault.list(inside(wiki, STATE_FOLDER));
	const claims = files.filter((path) => CLAIM.test(nameOf(path)));
	return Promise.all(
		claims.map(async (path) => {
			const claim = claimSchema.safeParse(parseJson((await vault.read(path)) ?? '')).data;
			if (!claim || claim.process === host.process.id)
				return { path, isLive: held.has(inside(STATE_FOLDER, nameOf(path))) };
			const isRenewed = host.clock.now() - claim.at < LAPSE_MILLISECONDS;
			return { path, isLive: isRenewed && host.process.isRunning(claim.process) };
		}),
	);
}

function busy(wiki: string): Failure {
	return new WikiBusy(
		`Another run is writing "${nameOf(wiki)}", in Obsidian or on the command line; let it finish, and run again.`,
	);
}
