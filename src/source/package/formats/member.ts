/** One entry of an archive. Its content can be read only before the next one is asked for. */
export interface Member {
	name: string;
	kind: 'file' | 'folder' | 'other';
	size: number;
	read(): Promise<Uint8Array>;
}

/** Awaited with the size of each piece that is unpacked. It throws to stop the unpacking. */
export type OnUnpacked = (bytes: number) => Promise<void>;
