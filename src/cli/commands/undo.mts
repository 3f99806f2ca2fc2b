import type { Command } from 'commander';
import { undoFacts } from '../../api/wording/undo';
import { aligned, print, printJson } from '../terminal.mts';
import { engineOf, type VaultOptions, withVaultOptions } from '../vault-options.mts';

export function addUndo(program: Command): void {
	withVaultOptions(program.command('undo'))
		.description('undo the last run, and keep what you wrote since')
		.argument('<wiki>', "the wiki's name")
		.option('--dry-run', 'only show what would change')
		.option('--yes', 'no effect: undo asks nothing')
		.action(async (name: string, options: VaultOptions & { dryRun?: boolean }) => {
			const undoReport = await engineOf(options).undo(name, { dryRun: options.dryRun });
			if (options.json) return printJson(undoReport);
			const { project, removesWiki, kept, warnings } = undoReport;
			print(
				`The last run on ${project} ${options.dryRun ? 'would be' : 'is'} undone${removesWiki ? ', and with it the wiki' : ''}`,
				...aligned(undoFacts(undoReport)),
				...(kept.length > 0 ? ['Your text is kept in:', ...kept.map((path) => `  ${path}`)] : []),
				...warnings,
			);
		});
}
