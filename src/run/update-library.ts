import type { LinkStyle } from '../render/link-style';
import { findIndex } from '../vault/library/find-library';
import { syncLibrary } from '../vault/library/sync';
import { VaultWriter, writeContext } from '../vault/vault-writer';
import type { Workspace } from '../vault/workspace';

/** Has the index and the concepts follow a wiki that was deleted or renamed. Gives warnings. */
export async function updateLibrary(workspace: Workspace, gone?: string): Promise<string[]> {
	const { host, vault, folder } = workspace;
	// The whole of the wikis' folder may be what was deleted.
	if ((await vault.read(await findIndex(vault, folder))) === null) return [];

	return syncLibrary(writeContext(workspace), { gone, at: new Date(host.clock.now()) });
}

class WouldWrite extends Error {}

/** Whether a run that changes no wiki would leave the index and the concepts alone, and have no warning about them. */
export async function isLibrarySynced(
	workspace: Workspace,
	links: LinkStyle,
	pace: () => Promise<void>,
): Promise<boolean> {
	const writer = new VaultWriter(workspace.vault, () => Promise.reject(new WouldWrite()));
	const at = new Date(workspace.host.clock.now());
	try {
		const warnings = await syncLibrary(writeContext(workspace, writer, pace), { links, at });
		return warnings.length + writer.warnings.size + writer.keptEdits.size === 0;
	} catch (error) {
		if (error instanceof WouldWrite) return false;
		throw error;
	}
}
