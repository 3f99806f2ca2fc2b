import { lookup } from 'node:dns/promises';
import { homedir } from 'node:os';
import { brotliDecompress } from 'node:zlib';
import { isAbsolute, join, normalize } from 'pathe';
import { codeOf } from '../base/failure';
import { nodeDisk } from './node-disk';
import { nodeFetch } from './node-fetch';
import type { Clock, Disk, Folders, Host, Workers } from './ports';
import type { ProxySetting } from './proxy';

const APP_FOLDER = 'codebase-wiki';

/** The ports that are the same in Obsidian and on the command line. */
export function machineHost({
	proxy,
	...front
}: {
	clock: Clock;
	workers: Workers;
	disk?: Disk;
	proxy?: ProxySetting;
}): Host {
	return {
		disk: nodeDisk(front.clock),
		...front,
		fetch: (input, init) => nodeFetch(input, init, proxy),
		lookUp,
		inflateBrotli,
		folders: machineFolders(),
		process: { id: process.pid, isRunning },
	};
}

/** Signal 0 is never delivered. */
function isRunning(id: number): boolean {
	try {
		return process.kill(id, 0);
	} catch (error) {
		return codeOf(error) === 'EPERM';
	}
}

async function lookUp(hostname: string): Promise<string[]> {
	return (await lookup(hostname, { all: true })).map(({ address }) => address);
}

function inflateBrotli(bytes: Uint8Array): Promise<Uint8Array> {
	return new Promise((resolve, reject) => {
		brotliDecompress(bytes, (error, result) => (error ? reject(error) : resolve(result)));
	});
}

/** Not `env-paths`: it ignores the XDG variables on macOS and Windows, so users' data would be left behind. */
function machineFolders(): Folders {
	const home = normalize(homedir());
	const defaults = defaultFolders(home);
	const [cache, data] = [folderIn('XDG_CACHE_HOME'), folderIn('XDG_DATA_HOME')];
	return {
		home,
		cache: cache ? join(cache, APP_FOLDER) : defaults.cache,
		data: data ? join(data, APP_FOLDER) : defaults.data,
	};
}

function defaultFolders(home: string): { cache: string; data: string } {
	if (process.platform === 'win32') {
		const local = join(folderIn('LOCALAPPDATA') ?? join(home, 'AppData/Local'), APP_FOLDER);
		return { cache: join(local, 'Cache'), data: join(local, 'Data') };
	}
	const mac = process.platform === 'darwin';
	return {
		cache: join(home, mac ? 'Library/Caches' : '.cache', APP_FOLDER),
		data: join(home, mac ? 'Library/Application Support' : '.local/share', APP_FOLDER),
	};
}

/** The XDG specification says to ignore a relative path. */
function folderIn(variable: string): string | null {
	const folder = process.env[variable];
	return folder && isAbsolute(folder) ? folder : null;
}
