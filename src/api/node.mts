import { workerScript } from 'virtual:parser-assets';
import { Failure } from '../base/failure';
import { vaultPath } from '../base/vault-path';
import { diskVault } from '../host/disk-vault';
import { nodeHost } from '../host/node-host.mts';
import type { NodeWorkers } from '../host/node-workers.mts';
import type { Workspace } from '../vault/workspace';
import { DEFAULT_FOLDER, folderError } from '../wiki/paths';

export interface NodeOptions extends Partial<Pick<Workspace, 'host' | 'folder' | 'access' | 'links'>> {
	/** The vault's folder on disk. It is made if it is absent. */
	vault: string;
}

/** A vault on disk, for a Node program. */
export function nodeWorkspace({
	vault,
	host = nodeHost(),
	folder = DEFAULT_FOLDER,
	...rest
}: NodeOptions): Workspace {
	const path = vaultPath(folder);
	const error = folderError(path);
	if (error) throw new Failure(`The wikis' folder cannot be "${folder}". ${error}`);
	return { host, vault: diskVault(host.disk, vault), folder: path, configFolder: CONFIG_FOLDER, ...rest };
}

export const CONFIG_FOLDER = '.obsidian';

/** Lets the parsers start while the engine loads and the source is listed, which take only one core. */
export function startParsersEarly(workers: NodeWorkers): void {
	workers.startEarly(workerScript);
}
