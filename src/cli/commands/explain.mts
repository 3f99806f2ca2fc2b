import type { Command } from 'commander';
import { carryOut } from '../carry-out.mts';
import { errandCommand, errandOn, type ErrandOptions } from '../errand-options.mts';

export function addExplain(program: Command): void {
	errandCommand(program, 'explain')
		.description('write the note on one module, file or symbol')
		.argument('<path>', 'a folder, a file, or file#symbol')
		.option('--all', "also each of a module's files, or each of a file's symbols")
		.action(async (wiki: string, target: string, options: ErrandOptions & { all?: boolean }) =>
			carryOut(...(await errandOn(wiki, { type: 'explain', target, all: options.all }, options)), options),
		);
}
