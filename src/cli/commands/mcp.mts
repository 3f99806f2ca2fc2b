import { realpathSync } from 'node:fs';
import { type Command, Option } from 'commander';
import manifest from '../../../manifest.json';
import { print, printJson } from '../terminal.mts';
import { type SourceOptions, withSourceOptions } from '../source-options.mts';
import { type VaultOptions, withVaultOptions, engineOf } from '../vault-options.mts';

type McpFlags = VaultOptions & SourceOptions & { printConfig?: boolean | string };

export function addMcp(program: Command): void {
	withSourceOptions(withVaultOptions(program.command('mcp')))
		.description("serve the vault's wikis to a coding agent, over the Model Context Protocol")
		.addOption(
			new Option('--print-config [client]', 'print how to set it up, and do not serve').choices([
				'claude-code',
				'codex',
				'cursor',
				'vscode',
			]),
		)
		.option('--data <dir>', "this device's data folder, which has the paths of local sources")
		.action(async (flags: McpFlags) => {
			const engine = engineOf(flags);
			if (!flags.printConfig) return (await import('../../mcp/server.mts')).serve(engine, manifest.version);
			const { configs } = await engine.agentSetup({
				node: process.execPath,
				script: realpathSync(process.argv[1] ?? ''),
			});
			const one = configs.find(({ client }) => client === flags.printConfig);
			if (flags.json) printJson({ configs: one ? [one] : configs });
			else
				print(
					...(one
						? one.text
						: configs.map(({ name, where, text }) => `${name}. ${where}\n\n${text}`).join('\n\n')
					).split('\n'),
				);
		});
}
