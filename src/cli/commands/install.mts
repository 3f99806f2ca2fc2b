import type { Command } from 'commander';
import { realpathSync } from 'node:fs';
import { dirname, join } from 'pathe';
import manifest from '../../../manifest.json';
import type { Workspace } from '../../api/types';
import { Failure } from '../../base/failure';
import { parseJson } from '../../base/json';
import { print, printJson, printStatus } from '../terminal.mts';
import { engineOf, type VaultOptions, withVaultOptions } from '../vault-options.mts';

const FILES = ['main.js', 'manifest.json', 'styles.css'];
const PLUGIN = `.obsidian/plugins/${manifest.id}`;
const ENABLED = '.obsidian/community-plugins.json';

export function addInstall(program: Command): void {
	withVaultOptions(program.command('install'))
		.description('put the plugin into a vault')
		.action(async (options: VaultOptions) => {
			const { workspace } = engineOf(options);
			await copyPlugin(workspace);
			await workspace.vault.update(ENABLED, withPlugin);
			const folder = join(workspace.vault.root, PLUGIN);
			if (options.json) printJson({ plugin: folder, version: manifest.version });
			else
				print(
					`${manifest.name} ${manifest.version} is in ${folder}. Open the vault in Obsidian, and turn on community plugins.`,
				);
		});
}

async function copyPlugin({ host, vault }: Workspace): Promise<void> {
	const root = join(dirname(realpathSync(process.argv[1] ?? '')), '..');
	const files = await Promise.all(
		FILES.map(async (name) => {
			const bytes = await host.disk.read(join(root, name));
			if (!bytes) throw new Failure(`${join(root, name)} is missing; run "npm run build" first.`);
			return { name, text: new TextDecoder().decode(bytes) };
		}),
	);
	for (const { name, text } of files) await vault.update(`${PLUGIN}/${name}`, () => text);
}

function withPlugin(text: string | null): string | null {
	const enabled = text?.trim() ? parseJson(text.trim()) : [];
	if (!Array.isArray(enabled)) {
		printStatus(
			`${ENABLED} is not a JSON list and was left as it is; enable the plugin in Obsidian's settings.`,
		);
		return null;
	}
	return enabled.includes(manifest.id)
		? null
		: JSON.stringify([...(enabled as unknown[]), manifest.id], null, 2);
}
