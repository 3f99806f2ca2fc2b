import type { Fetch, Host } from './ports';

/**
 * A `fetch` that fails with `timeoutError` once no part of the body has arrived for `milliseconds`.
 * `AbortSignal.timeout` would also end a slow download that is still moving.
 */
export function withIdleTimeout(
	{ fetch, clock }: Pick<Host, 'fetch' | 'clock'>,
	milliseconds: number,
	timeoutError: (server: string) => Error,
): Fetch {
	return async (input, init = {}) => {
		init.signal?.throwIfAborted();
		const request = new AbortController();
		const signal = AbortSignal.any(init.signal ? [init.signal, request.signal] : [request.signal]);
		let deadline = clock.now() + milliseconds;

		async function watch(): Promise<void> {
			while (clock.now() < deadline) await clock.sleep(deadline - clock.now(), signal);
			request.abort(timeoutError(new URL(input instanceof Request ? input.url : input).host));
		}

		function fail(error: unknown): never {
			request.abort(error);
			throw signal.reason;
		}

		watch().catch(() => undefined);
		const response = await fetch(input, { ...init, signal }).catch(fail);
		const reader = response.body?.getReader();
		if (!reader) {
			request.abort();
			return response;
		}
		const body = new ReadableStream<Uint8Array>({
			async pull(stream) {
				const { done, value } = await reader.read().catch(fail);
				deadline = clock.now() + milliseconds;
				if (!done) return stream.enqueue(value);
				request.abort();
				stream.close();
			},
			cancel: () => request.abort(),
		});
		const { status, statusText, headers, url } = response;
		return Object.defineProperty(new Response(body, { status, statusText, headers }), 'url', { value: url });
	};
}
