import type { Command } from 'commander';
import { undoFacts } from '../../api/wording/undo';
import { aligned, print, printJson } from '../terminal.mts';
import { engineOf, type VaultOptions, withVaultOptions } from '../vault-options.mts';

export function addUndo(program: Command): void {
	withVaultOptions(program.command('undo'))
		.description('put the notes as they were before the last run, keeping what you wrote since')
		.argument('<wiki>', "the wiki's name")
		.option('--dry-run', 'only tell what would change')
		.option('--yes', 'accepted as by the other commands; nothing is asked')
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
