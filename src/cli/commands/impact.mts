import type { Command } from 'commander';
import { join } from 'pathe';
import { withSourceOptions, type SourceOptions } from '../source-options.mts';
import { showStep, print, printJson, printStatus } from '../terminal.mts';
import { withVaultOptions, SOURCE_OPTION, type VaultOptions, engineOf, targetOf } from '../vault-options.mts';

export function addImpact(program: Command): void {
	withSourceOptions(withVaultOptions(program.command('impact')))
		.description('show what a change to some code may break, and the tests to run')
		.argument('<wiki>', "a wiki's name")
		.argument('<id...>', 'a path, path#Symbol, a symbol, "POST /orders", table:orders or setting:PORT')
		.option('--keep', 'keep it as a note under impacts/')
		.option(...SOURCE_OPTION)
		.action(
			async (name: string, words: string[], flags: VaultOptions & SourceOptions & { keep?: boolean }) => {
				const engine = engineOf(flags);
				const wiki = await engine.open(await targetOf(engine, name, flags), { onStep: showStep });
				const report = await wiki.impact(words.join(' '));
				const note = flags.keep ? (await (await report.keep()).start().finished).wikis[0]?.note : undefined;
				if (flags.json) return printJson({ ...report.impact, note });
				print(...(await report.markdown('names')).split('\n'));
				if (note) printStatus(`Kept as ${join(engine.workspace.vault.root, note)}`);
			},
		);
}
