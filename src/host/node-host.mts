import { setImmediate, setTimeout } from 'node:timers/promises';
import { blockingDisk } from './blocking-disk.mts';
import { machineHost } from './machine';
import { NodeWorkers } from './node-workers.mts';
import type { Host, Workers } from './ports';

export function nodeHost(workers: Workers = new NodeWorkers()): Host {
	return machineHost({
		clock: { now: () => Date.now(), sleep },
		disk: blockingDisk(),
		workers,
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
