import type { Clock, Fetch } from '../host/ports';
import { ModelFailure } from './failure';

/** A `fetch` that gives up once nothing at all has arrived for `patience` milliseconds. */
export function watchedFetch(fetch: Fetch, clock: Clock, patience: number): Fetch {
	return async (input, init = {}) => {
		const call = new AbortController();
		const ended = new AbortController();
		const passOn = () => call.abort(init.signal?.reason);
		init.signal?.throwIfAborted();
		init.signal?.addEventListener('abort', passOn);
		const end = () => {
			init.signal?.removeEventListener('abort', passOn);
			ended.abort();
		};
		call.signal.addEventListener('abort', end);

		let heardAt = clock.now();
		const watch = async () => {
			while (clock.now() < heardAt + patience)
				await clock.sleep(heardAt + patience - clock.now(), ended.signal);
			const { host } = new URL(input instanceof Request ? input.url : input);
			const minutes = Math.round(patience / 60_000);
			call.abort(
				new ModelFailure('passing', `${host} sent nothing for ${minutes} minutes; try again later.`),
			);
		};
		watch().catch(() => undefined);

		const fail = (error: unknown): never => {
			end();
			throw error;
		};
		const response = await fetch(input, { ...init, signal: call.signal }).catch(fail);
		const reader = response.body?.getReader();
		if (!reader) {
			end();
			return response;
		}
		const body = new ReadableStream<Uint8Array>({
			async pull(stream) {
				const { done, value } = await reader.read().catch(fail);
				heardAt = clock.now();
				if (!done) return stream.enqueue(value);
				end();
				stream.close();
			},
			cancel: () => call.abort(),
		});
		const { status, statusText, headers } = response;
		return new Response(body, { status, statusText, headers });
	};
}
