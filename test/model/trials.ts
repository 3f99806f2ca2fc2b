import { expect, vi } from 'vitest';
import type { Clock } from '../../src/host/ports';
import type { RunRequest } from '../../src/run/request';
import { Run } from '../../src/run/run';
import { audit } from '../harness/audit';
import { SHOP } from '../harness/shop';
import { makeFolder } from '../harness/sources';
import { standIn, TestVault } from '../harness/vault';

const MOMENT = 25;
/** Only the watch for a silent service or parser sleeps this long. */
const LONG = 60_000;

/** A clock on which a wait takes a moment. Long ones last until `jump`. */
function hurried(real: Clock) {
	let ahead = Date.now() - real.now();
	const sleepers = new Set<() => void>();
	const now = () => real.now() + ahead;
	return {
		now,
		async sleep(milliseconds: number, signal?: AbortSignal) {
			const until = now() + milliseconds;
			if (milliseconds < LONG) {
				await real.sleep(Math.min(milliseconds, MOMENT), signal);
				ahead += Math.max(0, until - now());
				return;
			}
			await new Promise<void>((resolve, reject) => {
				sleepers.add(resolve);
				signal?.addEventListener('abort', () => reject(signal.reason));
			});
		},
		jump(milliseconds: number) {
			ahead += milliseconds;
			for (const wake of sleepers) wake();
			sleepers.clear();
		},
	};
}

export const until = (isSo: () => unknown) => vi.waitUntil(isSo, { timeout: 60_000, interval: 5 });

type Used = { usage: { inputTokens: number; cachedTokens: number; outputTokens: number } };

export const inputOf = (requests: Used[]) =>
	requests.reduce((all, { usage }) => all + usage.inputTokens + usage.cachedTokens, 0);

export const tokensOf = (requests: Used[]) =>
	requests.reduce((all, { usage }) => all + usage.outputTokens, inputOf(requests));

/** A source, a vault and a stand-in, spoken to in one of its protocols. */
export async function trial(provider: 'anthropic' | 'openai', behaviour = {}, files = SHOP) {
	const server = await standIn(behaviour);
	const model = provider === 'openai' ? { ...server.model, provider, model: 'gpt-5.4' } : server.model;
	const vault = new TestVault();
	const clock = (vault.workspace.host.clock = hurried(vault.workspace.host.clock));
	const source = typeof files === 'string' ? files : makeFolder(files);
	type Options = Omit<Partial<RunRequest>, 'model'> & { model?: Partial<RunRequest['model']> };
	const request = (options: Options = {}) => ({ ...options, model: { ...model, ...options.model } });
	const prepare = (options?: Options) => vault.prepare([{ source }], request(options));
	return {
		server,
		behaviour: server.behaviour,
		requests: server.requests,
		model,
		vault,
		source,
		clock,
		prepare,
		generate: (options?: Options) => vault.generate(source, request(options)),
		async start(options?: Options) {
			const run = new Run(await prepare(options));
			return { run, ended: run.start() };
		},
		/** The wiki is whole, and no page's finished reply was bought twice. */
		async expectNothingLost(report: unknown) {
			expect(report).toMatchObject({ outcome: 'done', awaitingProse: 0, failed: [] });
			const paid = server.requests
				.filter(({ finished, fault }) => finished && !fault)
				.flatMap(({ pages }) => pages);
			expect(paid.filter((id, index) => paid.indexOf(id) !== index)).toEqual([]);
			expect(await audit(vault.notes(), { diagrams: false })).toEqual([]);
		},
	};
}
