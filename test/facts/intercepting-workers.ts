import type { ToWorker } from '../../src/facts/parsing/messages';
import { NodeWorkers } from '../../src/host/node-workers.mts';
import type { Host } from '../../src/host/ports';

/** Real workers, with each message to them seen first. A message that is lost is never answered. */
export function interceptingWorkers(
	host: Host,
	decide: (message: ToWorker) => 'deliver' | 'crash' | 'lose',
): Host {
	const workers = new NodeWorkers();
	const start: Host['workers']['start'] = (script) => {
		const worker = workers.start(`${script}
			const answer = self.onmessage;
			self.onmessage = (event) => {
				if (event.data === 'crash') throw new Error('out of memory');
				answer(event);
			};`);
		return {
			...worker,
			send(message) {
				const fate = decide(message as ToWorker);
				if (fate !== 'lose') worker.send(fate === 'crash' ? fate : message);
			},
		};
	};
	return { ...host, workers: { ...host.workers, start } };
}
