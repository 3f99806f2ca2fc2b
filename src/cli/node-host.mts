import { availableParallelism } from 'node:os';
import { setImmediate, setTimeout } from 'node:timers/promises';
import { Worker } from 'node:worker_threads';
import { machineHost } from '../host/machine';
import type { Host, WorkerHandle } from '../host/ports';
import { blockingDisk } from './blocking-disk.mts';
import { tuneV8 } from './v8-tuning.mts';

/** Each worker holds its own grammars, and past this many the main thread is the bottleneck. */
const MAX_WORKERS = 8;

/** Gives a worker thread the face of a Web Worker. */
const PRELUDE = `{
	const { parentPort } = require('node:worker_threads');
	globalThis.self = globalThis;
	self.postMessage = (message, transfer) => parentPort.postMessage(message, transfer);
	parentPort.on('message', (data) => self.onmessage?.({ data }));
}
`;

export function nodeHost(): Host {
	return machineHost({
		clock: { now: () => Date.now(), sleep },
		disk: blockingDisk(),
		workers: { count: Math.min(availableParallelism(), MAX_WORKERS), start: startWorker },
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

let running = 0;

function startWorker(script: string): WorkerHandle {
	tuneV8(++running);
	const worker = new Worker(PRELUDE + script, { eval: true }).once('exit', () => tuneV8(--running));
	let over = false;
	return {
		send: (message, transfer) => worker.postMessage(message, transfer),
		listen(onMessage, onError) {
			const fail = (error: Error) => {
				if (over) return;
				over = true;
				onError(error);
			};
			worker.on('message', onMessage);
			worker.on('messageerror', onError);
			worker.on('error', fail);
			worker.on('exit', (code) => fail(new Error(`The worker stopped with code ${code}`)));
		},
		stop() {
			over = true;
			void worker.terminate();
		},
	};
}
