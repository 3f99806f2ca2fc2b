import {
	mkdirSync,
	readdirSync,
	readFileSync,
	realpathSync,
	renameSync,
	statSync,
	writeFileSync,
} from 'node:fs';
import { setImmediate, setTimeout } from 'node:timers/promises';
import { machineHost } from './machine';
import { nodeDisk } from './node-disk';
import { NodeWorkers } from './node-workers.mts';
import type { Clock, Disk, Host, Workers } from './ports';

export function nodeHost(workers: Workers = new NodeWorkers()): Host {
	const clock = { now: () => Date.now(), sleep };
	return machineHost({ clock, disk: blockingDisk(clock), workers });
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

const promised = <T,>(call: () => T) => new Promise<T>((resolve) => resolve(call()));

/** With no window to keep alive, waiting for a small file is cheaper than four trips to the thread pool. */
function blockingDisk(clock: Clock): Disk {
	return nodeDisk(clock, {
		// Each new note is looked for first, and an error costs more than a look.
		readFile: (path) =>
			promised(() => (statSync(path, { throwIfNoEntry: false }) ? readFileSync(path) : null)),
		writeFile: (path, content) => promised(() => writeFileSync(path, content)),
		readdir: (path, options) => promised(() => readdirSync(path, options)),
		stat: (path) => promised(() => statSync(path)),
		realpath: (path) => promised(() => realpathSync.native(path)),
		rename: (from, to) => promised(() => renameSync(from, to)),
		mkdir: (path, options) => promised(() => mkdirSync(path, options)),
	});
}
