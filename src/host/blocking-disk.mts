import { mkdirSync, readdirSync, readFileSync, renameSync, statSync, writeFileSync } from 'node:fs';
import { nodeDisk } from './node-disk';
import type { Disk } from './ports';

const promised = <T,>(call: () => T) => new Promise<T>((resolve) => resolve(call()));

/** With no window to keep alive, waiting for a small file is cheaper than four trips to the thread pool. */
export function blockingDisk(): Disk {
	return nodeDisk({
		// Each new note is looked for first, and an error costs more than a look.
		readFile: (path) =>
			promised(() => (statSync(path, { throwIfNoEntry: false }) ? readFileSync(path) : null)),
		writeFile: (path, content) => promised(() => writeFileSync(path, content)),
		readdir: (path, options) => promised(() => readdirSync(path, options)),
		stat: (path) => promised(() => statSync(path)),
		rename: (from, to) => promised(() => renameSync(from, to)),
		mkdir: (path, options) => promised(() => mkdirSync(path, options)),
	});
}
