import { setImmediate, setTimeout } from 'node:timers/promises';
import { machineHost } from './machine';
import type { Host } from './ports';
import { blockingDisk } from './blocking-disk.mts';
import { nodeWorkers } from './node-workers.mts';

export function nodeHost(): Host {
	return machineHost({
		clock: { now: () => Date.now(), sleep },
		disk: blockingDisk(),
		workers: nodeWorkers(),
	});
}

async function sleep(milliseconds: number, signal?: AbortSignal): Promise<void> {
	try {
		await (milliseconds > 0 ? setTimeout(milliseconds, null, { signal }) : setImmediate(null, { signal }));
	} catch (error) {
		// Node wraps the reason in an AbortError.
		signal?.throwIfAborted();
		throw error;
	}
}
