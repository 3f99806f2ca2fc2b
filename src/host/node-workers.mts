import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';
import { workerScript } from 'virtual:parser-assets';
import type { WorkerHandle, Workers } from './ports';
import { tuneV8 } from '../cli/v8-tuning.mts';

/** Each worker holds its own grammars, and past this many the main thread is the bottleneck. */
const MAX_WORKERS = 8;
const EARLY_WORKERS = 2;

/** Gives a worker thread the face of a Web Worker. */
const PRELUDE = `{
	const { parentPort } = require('node:worker_threads');
	globalThis.self = globalThis;
	self.postMessage = (message, transfer) => parentPort.postMessage(message, transfer);
	parentPort.on('message', (data) => self.onmessage?.({ data }));
}
`;

const early = new Set<Worker>();
let running = 0;

export function nodeWorkers(): Workers {
	return { count: Math.min(availableParallelism(), MAX_WORKERS), start: startWorker };
}

/** Lets parsers start up while the source is listed, which takes only one core. Unused ones hold up no exit. */
export function startParsersEarly(): void {
	while (early.size < Math.min(EARLY_WORKERS, availableParallelism())) {
		const worker = newThread(workerScript);
		early.add(worker.on('error', () => early.delete(worker)));
		worker.unref();
	}
}

function newThread(script: string): Worker {
	tuneV8(running + 1);
	return new Worker(PRELUDE + script, { eval: true });
}

function startWorker(script: string): WorkerHandle {
	const [worker = newThread(script)] = script === workerScript ? early : [];
	early.delete(worker);
	running++;
	worker.once('exit', () => tuneV8(--running)).ref();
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
