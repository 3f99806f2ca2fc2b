import { machineHost } from '../host/machine';
import type { Host, WorkerHandle } from '../host/ports';
import type { ProxySetting } from '../host/proxy';

const MAX_WORKERS = 4;

export function obsidianHost(proxy?: ProxySetting): Host {
	// One core is left to the app.
	const count = Math.max(1, Math.min(MAX_WORKERS, navigator.hardwareConcurrency - 1));
	return machineHost({
		clock: { now: () => Date.now(), sleep },
		workers: { count, start: startWorker },
		proxy,
	});
}

function sleep(milliseconds: number, signal?: AbortSignal): Promise<void> {
	return new Promise((resolve, reject) => {
		signal?.throwIfAborted();
		const wake = () => {
			signal?.removeEventListener('abort', abort);
			resolve();
		};
		const abort = () => {
			stop();
			reject(signal?.reason as Error);
		};
		const stop = milliseconds > 0 ? afterTimer(milliseconds, wake) : afterMessage(wake);
		signal?.addEventListener('abort', abort, { once: true });
	});
}

function afterTimer(milliseconds: number, wake: () => void): () => void {
	const timer = window.setTimeout(wake, milliseconds);
	return () => window.clearTimeout(timer);
}

/** A hidden window's timers fire once a second at best. Messages are not held back. */
function afterMessage(wake: () => void): () => void {
	const { port1, port2 } = new MessageChannel();
	port1.onmessage = () => {
		port1.close();
		wake();
	};
	port2.postMessage(null);
	return () => port1.close();
}

function startWorker(script: string): WorkerHandle {
	const url = URL.createObjectURL(new Blob([script], { type: 'text/javascript' }));
	const worker = new Worker(url);
	return {
		send: (message, transfer = []) => worker.postMessage(message, transfer),
		listen(onMessage, onError) {
			worker.onmessage = (event) => onMessage(event.data);
			worker.onmessageerror = () => onError(new Error('A message from the worker could not be read'));
			worker.onerror = (event) => {
				event.preventDefault();
				onError(new Error(event.message || 'The worker could not start'));
			};
		},
		stop() {
			worker.terminate();
			URL.revokeObjectURL(url);
		},
	};
}
