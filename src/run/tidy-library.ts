import { inside } from '../base/vault-path';
import { pacer } from '../host/pacer';
import { syncLibrary } from '../vault/library/sync';
import { Scribe } from '../vault/scribe';
import { INDEX_NOTE } from '../wiki/paths';
import type { Workspace } from './events';

/** Has the index and the concepts follow a wiki that was deleted or renamed. Gives warnings. */
export async function tidyLibrary({ host, vault, folder }: Workspace, gone?: string): Promise<string[]> {
	// The whole of the wikis' folder may be what was deleted.
	if ((await vault.read(inside(folder, INDEX_NOTE))) === null) return [];
	const library = { vault, folder, scribe: new Scribe(vault), pace: pacer(host.clock) };
	return syncLibrary(library, { project: null, gone, at: new Date(host.clock.now()) });
}
