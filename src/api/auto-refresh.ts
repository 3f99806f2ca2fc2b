import { resolveRef } from 'isomorphic-git';
import { join } from 'pathe';
import type { Report } from '../run/report';
import { longHash } from '../base/hash';
import { parseJson, isRecord } from '../base/json';
import { readGuideState } from '../run/guide-state';
import { commitOfLastRefresh } from '../run/inventories';
import { pathOfSource } from '../run/local-sources';
import { findWorkingCopy } from '../source/folder/working-copy';
import { parseAddress } from '../source/git/address';
import { chooseRef, defaultRef } from '../source/git/choose-ref';
import { contactRemote } from '../source/git/remote';
import { blockPrivateNetworks } from '../source/network/guard';
import { readStoredProse } from '../vault/prose-store';
import { State } from '../vault/state';
import { readSettings } from '../vault/wiki-settings';
import type { Workspace } from '../vault/workspace';
import { ModelFailure } from './failures';
import { type RunOptions, prepareRun, spentBefore, proposalOf } from './proposal';

export interface AutoRefreshOptions extends Pick<
	RunOptions,
	'model' | 'defaultLevels' | 'concurrency' | 'signal'
> {
	/** US dollars that may be spent in a day, on this device, by these refreshes of all the vault's wikis. By default none. */
	allowance?: number;
}

/** Less buys no request. */
const LEAST = 0.01;

/**
 * Refreshes a wiki if its source's commit is another than at its last refresh. With an allowance, it also revises prose,
 * but only of a wiki that has some. Undefined where there was nothing to do.
 */
export async function refreshIfMoved(
	workspace: Workspace,
	wiki: string,
	{ allowance = 0, model, ...options }: AutoRefreshOptions,
): Promise<Report | undefined> {
	const { host, vault } = workspace;
	const commit = await commitOfSource(workspace, wiki);
	if (!commit || commit === (await commitOfLastRefresh(vault, wiki))) return undefined;
	// A guided run is the user's to go on with.
	const state = new State(vault, wiki);
	if (await readGuideState(state)) return undefined;

	const ledger = join(host.folders.data, 'allowances', longHash(vault.root));
	const day = new Date(host.clock.now()).toLocaleDateString('sv');
	const stored = parseJson(new TextDecoder().decode((await host.disk.read(ledger)) ?? undefined));
	const spent = isRecord(stored) && stored.day === day ? Number(stored.spent) || 0 : 0;
	const record = (amount: number) => host.disk.write(ledger, JSON.stringify({ day, spent: spent + amount }));
	const left = allowance - spent;
	const plan = (settings: RunOptions) =>
		prepareRun(workspace, { targets: [{ wiki }], skipsUnchanged: true }, { ...options, ...settings });
	const cap = { cost: left };
	const hasProse =
		model && left >= LEAST && ((await readStoredProse(state)) as unknown[] | undefined)?.length;
	// A model that is out of reach, or has no known price, leaves the facts to be refreshed.
	const paid = hasProse
		? await plan({ model: { ...model, batch: false }, cap }).catch((error: unknown) => {
				if (!(error instanceof ModelFailure)) throw error;
			})
		: undefined;
	const prepared = paid ?? (await plan({}));
	// The cap counts what an unfinished run has spent on earlier days.
	const before = (await spentBefore(prepared)).cost ?? 0;
	cap.cost += before;
	// All of it is set aside first, so that a crash cannot spend it twice.
	if (paid) await record(left);
	const run = proposalOf(prepared).start({ unattended: true });
	options.signal?.addEventListener('abort', () => run.abort());
	const {
		wikis: [report],
		usage,
	} = await run.finished;
	if (paid) await record(Math.max(0, (usage.cost ?? 0) - before));
	return report;
}

/** It reads no file of the source. Undefined for one that is in no git repository, or not on this device. */
async function commitOfSource({ host, vault, access }: Workspace, wiki: string): Promise<string | undefined> {
	const { source } = (await readSettings(vault, wiki)) ?? {};
	if (source && 'id' in source) {
		const root = await pathOfSource(host, source.id);
		const copy = root ? await findWorkingCopy(host.disk, root) : null;
		return (
			(copy && (await resolveRef({ ...copy.repository.access, ref: 'HEAD' }).catch(() => undefined))) ??
			undefined
		);
	}
	const address = source && /^https?:/.test(source.url) && parseAddress(source.url);
	if (!address) return undefined;
	const remote = await contactRemote(address, blockPrivateNetworks(host, address.url), { ...access });
	const { id, branch } = source.ref ? chooseRef(remote, source.ref) : defaultRef(remote);
	// A tag or a commit stays where it is.
	return branch ? id : undefined;
}
