import { Failure } from '../../base/failure';
import { withIdleTimeout } from '../../host/idle-timeout';
import type { Host } from '../../host/ports';
import { iterateStream, joinBytes } from '../bytes';
import { networkFailure } from './failures';

const IDLE_TIMEOUT = 60_000;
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
	const { signal } = init;

	function fail(error: unknown): never {
		signal.throwIfAborted();
		throw networkFailure(error, new URL(url).host);
	}

	async function* read({ body }: Response): AsyncIterableIterator<Uint8Array> {
		try {
			if (body) yield* iterateStream(body);
		} catch (error) {
			fail(error);
		}
	}

	const fetch = withIdleTimeout(host, IDLE_TIMEOUT, timeoutFailure);
	const headers = { 'user-agent': USER_AGENT, ...init.headers };
	const response = await fetch(url, { ...init, headers }).catch(fail);
	return { response, chunks: read(response) };
}

function timeoutFailure(server: string): Failure {
	return new Failure(`${server} stopped answering; check your connection and try again.`);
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
