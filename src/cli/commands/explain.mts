import type { Command } from 'commander';
import { runCommand } from '../run-command.mts';
import { wikiCommand, errandOn, type WikiCommandOptions } from '../wiki-command.mts';

export function addExplain(program: Command): void {
	wikiCommand(program, 'explain')
		.description('write the note on one module, file or symbol')
		.argument('<path>', 'a folder, a file, or file#symbol')
		.option('--all', "also each of a module's files, or each of a file's symbols")
		.action(async (wiki: string, target: string, options: WikiCommandOptions & { all?: boolean }) =>
			runCommand(...(await errandOn(wiki, { type: 'explain', target, all: options.all }, options)), options),
		);
}
