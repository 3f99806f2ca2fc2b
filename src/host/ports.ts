/** Everything the engine needs from the machine. Each front builds one `Host`. */
export interface Host {
	disk: Disk;
	/** Streams, cancels, knows no CORS, and drops credentials on a redirect to another host. */
	fetch: Fetch;
	/** The IP addresses that a host name stands for. Rejects if it stands for none. */
	lookUp(hostname: string): Promise<string[]>;
	clock: Clock;
	workers: Workers;
	inflateBrotli(bytes: Uint8Array): Promise<Uint8Array>;
	folders: Folders;
	/** This process, and whether another is still there. */
	process: { id: number; isRunning(id: number): boolean };
}

export type Fetch = (input: string | URL | Request, init?: FetchInit) => Promise<Response>;

export interface FetchInit extends RequestInit {
	/** Asked before the request and each redirect. It throws, or gives the only IP addresses to connect to. */
	allowedAddresses?: (url: URL) => Promise<string[]>;
}

export interface Folders {
	home: string;
	/** Ours alone, and safe to delete: clones and parsed facts. */
	cache: string;
	/** Ours alone, and kept: what belongs to this device and must not sync. */
	data: string;
}

export interface Clock {
	now(): number;
	/** Rejects with the signal's reason. Zero yields to the event loop, so that the UI can paint. */
	sleep(milliseconds: number, signal?: AbortSignal): Promise<void>;
}

export interface Workers {
	/** How many can usefully run at once. */
	count: number;
	/** Runs a classic script that talks through `self.onmessage` and `self.postMessage`. */
	start(script: string): WorkerHandle;
}

export interface WorkerHandle {
	send(message: unknown, transfer?: ArrayBuffer[]): void;
	listen(onMessage: (message: unknown) => void, onError: (error: Error) => void): void;
	stop(): void;
}

/** No part of `Host`, so that only the running of tests, which is handed this, can start anything. */
export interface Processes {
	isWindows: boolean;
	environment: Record<string, string | undefined>;
	/** Gives the exit status, or null after a signal. By then its children have been told to end too. */
	run(command: Command): Promise<number | null>;
}

export interface Command {
	/** For the system's shell. */
	line: string;
	folder: string;
	environment: Record<string, string>;
	/** Standard output and standard error as one. */
	onOutput: (text: string) => void;
	signal: AbortSignal;
}

export type EntryKind = 'file' | 'folder' | 'link' | 'other';

/** Files by absolute path. A path that does not exist reads as null, and never throws. */
export interface Disk {
	read(path: string): Promise<Uint8Array | null>;
	/** Atomic, and makes the folders above. */
	write(path: string, content: Uint8Array | string): Promise<void>;
	list(folder: string): Promise<{ name: string; kind: EntryKind }[] | null>;
	/** Follows links. */
	stat(path: string): Promise<{ kind: EntryKind; size: number } | null>;
	/** In milliseconds, by the disk's own clock. */
	modifiedAt(path: string): Promise<number | null>;
	realPath(path: string): Promise<string | null>;
	/** Makes the folders above `to`. */
	rename(from: string, to: string): Promise<void>;
	/** A file or a whole folder. */
	remove(path: string): Promise<void>;
}

/** A vault's files by vault path (`/` between folders, none leading), dot-folders included. */
export interface VaultFiles {
	/** The vault's own folder on disk, so that a wiki is never its own source. */
	root: string;
	read(path: string): Promise<string | null>;
	/** What is directly in a folder, as vault paths. `''` is the vault's root; a missing folder is empty. */
	list(folder: string): Promise<{ files: string[]; folders: string[] }>;
	/**
	 * Atomic read-modify-write that makes the folders above. `change` gets null for a missing file, may be
	 * called more than once, and returns null or the same text to write nothing.
	 */
	update(path: string, change: (current: string | null) => string | null): Promise<void>;
	/** Moves a note to a free path, and makes the folders above. Links to it are left as they are. */
	move(from: string, to: string): Promise<void>;
	/** Removes a note in the way the user can undo. */
	trash(path: string): Promise<void>;
	/** Deletes a cache file or folder for good. */
	remove(path: string): Promise<void>;
}
