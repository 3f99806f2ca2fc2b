import { Failure } from '../../base/failure';
import type { Host } from '../../host/ports';
import { joinBytes } from '../join-bytes';
import { networkFailure } from './failures';

const PATIENCE_MILLISECONDS = 60_000;
const USER_AGENT = 'codebase-wiki';

export interface Transfer {
	response: Response;
	/** Must be read, or else the request cancelled through its signal. */
	chunks: AsyncIterableIterator<Uint8Array>;
}

/** One request. It is given up when the server falls silent, and fails in words for the user. */
export async function transfer(
	host: Host,
	url: string,
	init: { method?: string; headers: Record<string, string>; body?: Blob; signal: AbortSignal },
): Promise<Transfer> {
	const over = new AbortController();
	const signal = AbortSignal.any([init.signal, over.signal]);
	const server = new URL(url).host;
	let heard = false;

	async function watch(): Promise<void> {
		do {
			heard = false;
			await host.clock.sleep(PATIENCE_MILLISECONDS, signal);
		} while (heard);
		over.abort(new Failure(`${server} stopped answering; check your connection and try again.`));
	}

	function fail(error: unknown): never {
		over.abort(networkFailure(error, server));
		throw signal.reason;
	}

	async function* read(response: Response): AsyncIterableIterator<Uint8Array> {
		const reader = response.body?.getReader();
		try {
			for (let next = await reader?.read(); next && !next.done; next = await reader?.read()) {
				heard = true;
				yield next.value;
			}
		} catch (error) {
			fail(error);
		} finally {
			over.abort();
		}
	}

	watch().catch(() => undefined);
	const headers = { 'user-agent': USER_AGENT, ...init.headers };
	const response = await host.fetch(url, { ...init, headers, signal }).catch(fail);
	return { response, chunks: read(response) };
}

/** The first `most` bytes of an answer, and whether those are all of it. */
export async function readUpTo(
	{ chunks }: Transfer,
	most: number,
	onBytes?: (count: number) => void,
): Promise<{ bytes: Uint8Array; isWhole: boolean }> {
	const parts: Uint8Array[] = [];
	let count = 0;
	for await (const chunk of chunks) {
		parts.push(chunk.subarray(0, most - count));
		count += chunk.length;
		if (count > most) break;
		onBytes?.(count);
	}
	return { bytes: joinBytes(parts), isWhole: count <= most };
}

/** Runs `work` with a signal that also fires when the work is over, so that no request outlives it. */
export async function withRequests<Result>(
	signal: AbortSignal | undefined,
	work: (signal: AbortSignal, stop: (reason: unknown) => void) => Promise<Result>,
): Promise<Result> {
	signal?.throwIfAborted();
	const own = new AbortController();
	const either = signal ? AbortSignal.any([signal, own.signal]) : own.signal;
	// isomorphic-git can neither be cancelled nor be relied on to pass on what its HTTP client throws.
	const stopped = new Promise<never>((_, reject) => {
		either.addEventListener('abort', () => reject(either.reason as Error));
	});
	try {
		return await Promise.race([stopped, work(either, (reason) => own.abort(reason))]);
	} finally {
		own.abort();
	}
}
