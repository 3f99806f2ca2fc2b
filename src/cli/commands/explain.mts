import type { Command } from 'commander';
import type { RunFlags } from '../run-options.mts';
import { runOnWiki, wikiCommand } from '../wiki-command.mts';

export function addExplain(program: Command): void {
	wikiCommand(program, 'explain')
		.description('write the note on one module, file or symbol')
		.argument('<path>', "a module's folder or name, a file, or file#symbol")
		.option('--all', "also each of a module's files, or each of a file's symbols")
		.action((name: string, target: string, flags: RunFlags & { all?: boolean }) =>
			runOnWiki(name, flags, (engine, wiki, options) =>
				engine.explain(wiki, { target, all: flags.all }, options),
			),
		);
}
