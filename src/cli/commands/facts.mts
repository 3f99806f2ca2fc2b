import type { Command } from 'commander';
import { readFacts } from '../../api/facts';
import { cliHost } from '../host.mts';
import { collect } from '../run-options.mts';
import {
	accessOf,
	REF_HELP,
	SOURCE_HELP,
	type SourceOptions,
	withSourceOptions,
} from '../source-options.mts';
import { printJson, printStatus, showStep } from '../terminal.mts';

export function addFacts(program: Command): void {
	withSourceOptions(program.command('facts'))
		.description('print what the parsers find, as JSON')
		.argument('<source>', SOURCE_HELP)
		.option('--ref <ref>', REF_HELP)
		.option('--exclude <glob>', 'leave out, written as in .gitignore; may be repeated', collect)
		.option('--json', 'no effect: the output is always JSON')
		.action(async (source: string, options: SourceOptions & { ref?: string; exclude?: string[] }) => {
			const { ref, exclude } = options;
			const facts = await readFacts(cliHost(), source, {
				...accessOf(options),
				ref,
				exclude,
				onStep: showStep,
			});
			printStatus(...facts.warnings);
			printJson(facts);
		});
}
