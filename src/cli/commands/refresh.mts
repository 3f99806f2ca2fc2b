import type { Command } from 'commander';
import { carryOut } from '../carry-out.mts';
import { WrongCall } from '../exit.mts';
import { requestOf, type RunOptions, withGuideOptions, withRunOptions } from '../run-options.mts';
import { wikisNamed, workspaceOf } from '../vault-options.mts';

export function addRefresh(program: Command): void {
	withGuideOptions(withRunOptions(program.command('refresh')))
		.description('bring wikis up to date, with the choices that they were made with')
		.argument('[wiki...]', "a wiki's name (default: every wiki)")
		.option('--source <dir>', "where the wiki's local source is on this device")
		.action(async (names: string[], options: RunOptions & { source?: string }) => {
			const workspace = workspaceOf(options);
			const wikis = await wikisNamed(names, workspace);
			if (options.source && wikis.length > 1) throw new WrongCall('--source is for one wiki; name which.');
			const targets = wikis.map((wiki) => ({ wiki, sourceFolder: options.source }));
			await carryOut(workspace, requestOf(targets, options), options);
		});
}
