import type { EntryKind } from '../host/ports';

/** Files as a kind of source has them, before any are left out. Paths are relative to its root. */
export interface Tree {
	/** `folder` is `''` or ends in `/`. Null if it cannot be read. */
	list(folder: string): Promise<Entry[] | null>;
	/** Null if the file cannot be read. */
	size(path: string): Promise<number | null>;
	read(path: string): Promise<Uint8Array>;
	/** Begins with `../` outside the root, and is null for a link that leads nowhere. */
	linkTarget(path: string): Promise<string | null>;
}

export interface Entry {
	name: string;
	kind: EntryKind | 'submodule';
}
