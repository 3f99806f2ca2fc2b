import type { Command } from 'commander';
import { existsSync, statSync } from 'node:fs';
import { createEngine, type Engine } from '../api/engine';
import { CONFIG_FOLDER, nodeWorkspace } from '../api/node.mts';
import { DEFAULT_FOLDER, folderError } from '../api/options';
import type { WikiTarget, Workspace } from '../api/types';
import { vaultPath } from '../base/vault-path';
import { UsageError } from './exit.mts';
import { cliHost } from './host.mts';
import { accessOf, type SourceOptions } from './source-options.mts';

export interface VaultOptions {
	data?: string;
	vault?: string;
	folder: string;
	json?: boolean;
	links?: Workspace['links'];
	source?: string;
}

export const SOURCE_OPTION = ['--source <dir>', "where the wiki's local source is on this device"] as const;

export function withVaultOptions(command: Command): Command {
	return command
		.option('--vault <dir>', 'the vault, created if missing (default: this folder, if it is one)')
		.option('--folder <name>', "the wikis' folder in the vault; / for its root", DEFAULT_FOLDER)
		.option('--json', 'print one JSON report');
}

export function engineOf(options: VaultOptions & SourceOptions): Engine {
	const root = options.vault ?? (existsSync(CONFIG_FOLDER) ? '.' : '');
	if (!root) throw new UsageError('This folder is not an Obsidian vault; name one with --vault DIR.');
	if (existsSync(root) && !statSync(root).isDirectory()) {
		throw new UsageError(`${root} is a file, not a vault; give --vault a folder.`);
	}
	const folder = vaultPath(options.folder);
	const errorText = folderError(folder);
	if (errorText) throw new UsageError(`--folder cannot be "${options.folder}". ${errorText}`);
	return createEngine(
		nodeWorkspace({
			host: cliHost(options.data),
			vault: root,
			folder,
			access: accessOf(options),
			links: options.links,
		}),
	);
}

/** The wikis that the command names, or every wiki, with `--source`. */
export async function targetsOf(
	engine: Engine,
	names: string[],
	{ source }: VaultOptions,
): Promise<WikiTarget[]> {
	const wikis = await engine.find(names);
	if (source && wikis.length > 1) throw new UsageError('--source is for one wiki; name which.');
	return wikis.map((wiki) => ({ wiki, sourceFolder: source }));
}

export async function targetOf(engine: Engine, name: string, options: VaultOptions): Promise<WikiTarget> {
	const [target] = await targetsOf(engine, [name], options);
	return target ?? { wiki: name };
}
