import { type Command, Option } from 'commander';
import { resolve } from 'pathe';
import { counted } from '../../base/plural';
import { type SourceOptions, withSourceOptions } from '../source-options.mts';
import { print, printJson, showStep } from '../terminal.mts';
import { engineOf, SOURCE_OPTION, targetOf, type VaultOptions, withVaultOptions } from '../vault-options.mts';
import type { MapFormat } from '../../api/types';

export function addExport(program: Command): void {
	withSourceOptions(withVaultOptions(program.command('export')))
		.description(
			"write a wiki's interactive overview, as one HTML file that works offline, or a map for agents",
		)
		.argument('<wiki>', "a wiki's name")
		.option('--out <file>', "where to write it (default: in the wiki's folder)")
		.addOption(
			new Option(
				'--format <format>',
				'agents is a section for AGENTS.md and llms an llms.txt, printed unless --out is given',
			).choices(['html', 'agents', 'llms']),
		)
		.option(...SOURCE_OPTION)
		.action(
			async (
				name: string,
				options: VaultOptions & SourceOptions & { out?: string; format?: 'html' | MapFormat },
			) => {
				const engine = engineOf(options);
				const wiki = await engine.open(await targetOf(engine, name, options), { onStep: showStep });
				const { format = 'html', out } = options;
				if (format !== 'html') {
					const text = await wiki.agentMap(format, out && resolve(out));
					if (options.json) return printJson({ file: out ? resolve(out) : null, text });
					return print(...(out ? [`Written to ${resolve(out)}`] : text.trimEnd().split('\n')));
				}
				const { file, modules } = await wiki.export({
					file: options.out && resolve(options.out),
					onStep: showStep,
				});
				if (options.json) printJson({ file, modules });
				else print(`${counted(modules, 'module')} exported. Open this file in a browser:`, file);
			},
		);
}
