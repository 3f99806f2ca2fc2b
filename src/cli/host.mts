import { nodeHost } from '../host/node-host.mts';
import { NodeWorkers } from '../host/node-workers.mts';
import type { Host } from '../host/ports';
import { tuneV8 } from './v8-tuning.mts';

/** V8's flags hold for the whole process, so only the command line sets them. */
export const workers = new NodeWorkers(tuneV8);

export function cliHost(data?: string): Host {
	const host = nodeHost(workers);
	return data ? { ...host, folders: { ...host.folders, data } } : host;
}
