import type { Command } from 'commander';
import { existsSync, statSync } from 'node:fs';
import { Failure } from '../base/failure';
import { inside, nameOf } from '../base/vault-path';
import { diskVault } from '../host/disk-vault';
import { nodeHost } from '../host/node-host.mts';
import { wikiFolders } from '../vault/library/find-wikis';
import type { Workspace } from '../vault/workspace';
import { DEFAULT_FOLDER, folderError } from '../wiki/paths';
import { UsageError } from './exit.mts';
import { accessOf, type SourceOptions } from './source-options.mts';

const CONFIG_FOLDER = '.obsidian';

export interface VaultOptions {
	vault?: string;
	folder: string;
	json?: boolean;
	links?: Workspace['links'];
}

export function withVaultOptions(command: Command): Command {
	return command
		.option('--vault <dir>', 'the vault, made if absent (default: this folder, if it is one)')
		.option('--folder <name>', "the wikis' folder in the vault; / for its root", DEFAULT_FOLDER)
		.option('--json', 'print one JSON report');
}

const vaultPath = (typed: string) =>
	inside(
		...typed
			.split(/[/\\]/)
			.map((name) => name.trim())
			.filter((name) => name !== '.'),
	);

export function workspaceOf(options: VaultOptions & SourceOptions): Workspace {
	const root = options.vault ?? (existsSync(CONFIG_FOLDER) ? '.' : '');
	if (!root) throw new UsageError('This folder is not an Obsidian vault; name one with --vault DIR.');
	if (existsSync(root) && !statSync(root).isDirectory()) {
		throw new UsageError(`${root} is a file, not a vault; give --vault a folder.`);
	}
	const folder = vaultPath(options.folder);
	const errorText = folderError(folder);
	if (errorText) throw new UsageError(`--folder cannot be "${options.folder}". ${errorText}`);
	const host = nodeHost();
	return {
		host,
		vault: diskVault(host.disk, root),
		folder,
		access: accessOf(options),
		links: options.links,
		configFolder: CONFIG_FOLDER,
	};
}

/** The folders of the wikis with these names or vault paths; with none, of every wiki. */
export async function wikisNamed(names: string[], { vault, folder }: Workspace): Promise<string[]> {
	const wikis = await wikiFolders(vault, folder);
	if (wikis.length === 0) {
		throw new Failure(
			`There is no wiki in ${inside(vault.root, folder)}; generate one first, or check --vault and --folder.`,
		);
	}
	if (names.length === 0) return wikis;
	return names.map((name) => {
		const found = wikis.find((wiki) => [wiki, nameOf(wiki)].includes(vaultPath(name)));
		if (found) return found;
		throw new Failure(`There is no wiki called "${name}"; choose one of ${wikis.map(nameOf).join(', ')}.`);
	});
}
