import type { Command } from 'commander';
import { basename, dirname, resolve } from 'pathe';
import { counted } from '../../base/plural';
import { exportOverview } from '../../features/export/export';
import { diskVault } from '../../host/disk-vault';
import { type SourceOptions, withSourceOptions } from '../source-options.mts';
import { print, printJson, showStep } from '../terminal.mts';
import { type VaultOptions, wikisNamed, withVaultOptions, workspaceOf } from '../vault-options.mts';

interface ExportOptions extends VaultOptions, SourceOptions {
	out?: string;
	source?: string;
}

export function addExport(program: Command): void {
	withSourceOptions(withVaultOptions(program.command('export')))
		.description("write a wiki's interactive overview, as one HTML file that works offline")
		.argument('<wiki>', "a wiki's name")
		.option('--out <file>', "where to write it (default: in the wiki's folder)")
		.option('--source <dir>', "where the wiki's local source is on this device")
		.action(async (name: string, options: ExportOptions) => {
			const workspace = workspaceOf(options);
			const [wiki = ''] = await wikisNamed([name], workspace);
			const out = options.out && resolve(options.out);
			const { file, modules } = await exportOverview(
				workspace,
				{ wiki, sourceFolder: options.source },
				{ onStep: showStep },
				out ? { folder: diskVault(workspace.host.disk, dirname(out)), name: basename(out) } : undefined,
			);
			if (options.json) printJson({ file, modules });
			else print(`${counted(modules, 'module')} exported. Open this file in a browser:`, file);
		});
}
