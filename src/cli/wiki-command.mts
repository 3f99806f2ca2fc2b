import type { Command } from 'commander';
import type { Engine } from '../api/engine';
import type { Proposal, RunOptions } from '../api/proposal';
import type { WikiTarget } from '../api/types';
import { runCommand } from './run-command.mts';
import { type RunFlags, withRunOptions } from './run-options.mts';
import { engineOf, targetOf } from './vault-options.mts';

export type WikiCommandOptions = RunFlags & { source?: string };

/** A command that asks one thing of one wiki. */
export function wikiCommand(program: Command, name: string): Command {
	return withRunOptions(program.command(name))
		.argument('<wiki>', "a wiki's name")
		.option('--source <dir>', "where the wiki's local source is on this device");
}

/** Runs what `prepare` plans for the wiki of this name. */
export async function runOnWiki(
	name: string,
	flags: WikiCommandOptions,
	prepare: (engine: Engine, wiki: WikiTarget, options: RunOptions) => Promise<Proposal>,
): Promise<void> {
	const engine = engineOf(flags);
	const wiki = await targetOf(engine, name, flags);
	await runCommand({ engine, prepare: (options) => prepare(engine, wiki, options) }, flags);
}
