import type { Command } from 'commander';
import type { Engine } from '../api/engine';
import type { Proposal, RunOptions } from '../api/proposal';
import type { WikiTarget } from '../api/types';
import { runCommand } from './run-command.mts';
import { type RunFlags, withRunOptions } from './run-options.mts';
import { engineOf, SOURCE_OPTION, targetOf } from './vault-options.mts';

/** A command that asks one thing of one wiki. */
export function wikiCommand(program: Command, name: string): Command {
	return withRunOptions(program.command(name))
		.argument('<wiki>', "a wiki's name")
		.option(...SOURCE_OPTION);
}

/** Runs what `prepare` plans for the wiki of this name. */
export async function runOnWiki(
	name: string,
	flags: RunFlags,
	prepare: (engine: Engine, wiki: WikiTarget, options: RunOptions) => Promise<Proposal>,
): Promise<void> {
	const engine = engineOf(flags);
	const wiki = await targetOf(engine, name, flags);
	await runCommand({ engine, prepare: (options) => prepare(engine, wiki, options) }, flags);
}
