import type { Command } from 'commander';
import { resolve } from 'pathe';
import { counted } from '../../base/plural';
import { type SourceOptions, withSourceOptions } from '../source-options.mts';
import { print, printJson, showStep } from '../terminal.mts';
import { engineOf, SOURCE_OPTION, targetOf, type VaultOptions, withVaultOptions } from '../vault-options.mts';

export function addExport(program: Command): void {
	withSourceOptions(withVaultOptions(program.command('export')))
		.description("write a wiki's interactive overview, as one HTML file that works offline")
		.argument('<wiki>', "a wiki's name")
		.option('--out <file>', "where to write it (default: in the wiki's folder)")
		.option(...SOURCE_OPTION)
		.action(async (name: string, options: VaultOptions & SourceOptions & { out?: string }) => {
			const engine = engineOf(options);
			const wiki = await engine.open(await targetOf(engine, name, options), { onStep: showStep });
			const { file, modules } = await wiki.export({
				file: options.out && resolve(options.out),
				onStep: showStep,
			});
			if (options.json) printJson({ file, modules });
			else print(`${counted(modules, 'module')} exported. Open this file in a browser:`, file);
		});
}
