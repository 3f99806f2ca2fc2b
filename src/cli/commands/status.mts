import type { Command } from 'commander';
import { statusFacts } from '../../api/wording/run';
import { aligned, print, printJson } from '../terminal.mts';
import { engineOf, type VaultOptions, withVaultOptions } from '../vault-options.mts';

export function addStatus(program: Command): void {
	withVaultOptions(program.command('status'))
		.description('show the status of each wiki')
		.action(async (options: VaultOptions) => {
			const wikis = await engineOf(options).list();
			if (options.json) printJson({ wikis });
			else if (wikis.length === 0) print('There is no wiki here yet; make one with "generate".');
			else print(...wikis.flatMap((wiki) => [wiki.project, ...aligned(statusFacts(wiki))]));
		});
}
