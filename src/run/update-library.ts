import { findIndex } from '../vault/library/find-library';
import { syncLibrary } from '../vault/library/sync';
import { writeContext } from '../vault/vault-writer';
import type { Workspace } from '../vault/workspace';

/** Has the index and the concepts follow a wiki that was deleted or renamed. Gives warnings. */
export async function updateLibrary(workspace: Workspace, gone?: string): Promise<string[]> {
	const { host, vault, folder } = workspace;
	// The whole of the wikis' folder may be what was deleted.
	if ((await vault.read(await findIndex(vault, folder))) === null) return [];

	return syncLibrary(writeContext(workspace), { project: null, gone, at: new Date(host.clock.now()) });
}
