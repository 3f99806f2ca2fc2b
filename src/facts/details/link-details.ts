import type { FileFacts } from '../facts';
import type { Linker } from '../link/linker';
import type { DetailsDraft } from './read-details';

export interface LinkedSource {
	/** With their symbols, imports and calls. */
	files: FileFacts[];
	/** By path. */
	drafts: ReadonlyMap<string, DetailsDraft>;
	names: Pick<Linker, 'resolve'>;
}

/** Runs once after linking, and sets each file's `details`. */
export async function linkDetails({ files, drafts }: LinkedSource, pace: () => Promise<void>): Promise<void> {
	for (const file of files) {
		file.details = drafts.get(file.path) ?? {};
		await pace();
	}
}
