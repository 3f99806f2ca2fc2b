import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';
import type { WorkerHandle, Workers } from './ports';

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

export class NodeWorkers implements Workers {
	readonly count = Math.min(availableParallelism(), MAX_WORKERS);
	/** Started and not yet used, each with its script. */
	private readonly early = new Map<Worker, string>();
	private running = 0;

	/** `onCount` is told how many workers are about to run, or are left. */
	constructor(private readonly onCount: (workers: number) => void = () => {}) {}

	/** For a script that will soon be needed. Workers that stay unused hold up no exit. */
	startEarly(script: string): void {
		while (this.early.size < Math.min(EARLY_WORKERS, this.count)) {
			const worker = this.newThread(script);
			this.early.set(worker, script);
			worker.on('error', () => this.early.delete(worker)).unref();
		}
	}

	start(script: string): WorkerHandle {
		const [worker = this.newThread(script)] = [...this.early].find(([, own]) => own === script) ?? [];
		this.early.delete(worker);
		this.running++;
		worker.once('exit', () => this.onCount(--this.running)).ref();
		return handleOf(worker);
	}

	private newThread(script: string): Worker {
		this.onCount(this.running + 1);
		return new Worker(PRELUDE + script, { eval: true });
	}
}

function handleOf(worker: Worker): WorkerHandle {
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
