import type { Clock } from './ports';

const SLICE_MILLISECONDS = 20;

/** Await the result inside a long loop: it lets the UI paint now and then, and throws once cancelled. */
export function pacer(clock: Clock, signal?: AbortSignal): () => Promise<void> {
	let since = clock.now();
	return async () => {
		signal?.throwIfAborted();
		if (clock.now() - since < SLICE_MILLISECONDS) return;
		await clock.sleep(0, signal);
		since = clock.now();
	};
}
