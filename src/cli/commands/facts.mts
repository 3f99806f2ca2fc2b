import type { Command } from 'commander';
import { readFacts } from '../../api/facts';
import { cliHost } from '../host.mts';
import { readingOf, type ReadingOptions, withSourceToRead } from '../source-options.mts';
import { printJson, printStatus } from '../terminal.mts';

export function addFacts(program: Command): void {
	withSourceToRead(program.command('facts'))
		.description('print what the parsers find, as JSON')
		.option('--json', 'no effect: the output is always JSON')
		.action(async (source: string, options: ReadingOptions) => {
			const facts = await readFacts(cliHost(), source, readingOf(options));
			printStatus(...facts.warnings);
			printJson(facts);
		});
}
