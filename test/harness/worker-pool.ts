import type { FromWorker } from '../../src/facts/parsing/messages';
import { NodeWorkers } from '../../src/host/node-workers.mts';
import type { WorkerHandle, Workers } from '../../src/host/ports';

interface Pooled {
	script: string;
	worker: WorkerHandle;
	isBusy: boolean;
	user?: { onMessage(message: unknown): void; onError(error: Error): void };
}

const real = new NodeWorkers();
const idle: Pooled[] = [];

function newWorker(script: string): Pooled {
	const pooled: Pooled = { script, worker: real.start(script), isBusy: false };
	pooled.worker.listen(
		(message) => {
			if ((message as FromWorker).type === 'result') pooled.isBusy = false;
			pooled.user?.onMessage(message);
		},
		(error) => pooled.user?.onError(error),
	);
	return pooled;
}

/**
 * Real parser workers that are shared between runs, since starting one and loading its grammars is most of a small run.
 * One that is stopped in the middle of a batch, or has crashed, is not used again.
 */
export const workerPool: Workers = {
	count: real.count,
	start(script) {
		const index = idle.findIndex((each) => each.script === script);
		const pooled = index < 0 ? newWorker(script) : idle.splice(index, 1)[0];
		return {
			send(message, transfer) {
				pooled.isBusy = true;
				pooled.worker.send(message, transfer);
			},
			listen: (onMessage, onError) => void (pooled.user = { onMessage, onError }),
			stop() {
				pooled.user = undefined;
				if (pooled.isBusy || idle.length >= real.count) pooled.worker.stop();
				else idle.push(pooled);
			},
		};
	},
};
