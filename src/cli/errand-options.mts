import type { Command } from 'commander';
import type { Errand } from '../run/errand';
import type { RunRequest, Workspace } from '../run/events';
import { requestOf, type RunOptions, withRunOptions } from './run-options.mts';
import { wikisNamed, workspaceOf } from './vault-options.mts';

export type ErrandOptions = RunOptions & { source?: string };

/** A command that asks one thing of one wiki. */
export function errandCommand(program: Command, name: string): Command {
	return withRunOptions(program.command(name))
		.argument('<wiki>', "a wiki's name")
		.option('--source <dir>', "where the wiki's local source is on this device");
}

export async function errandOn(
	name: string,
	errand: Errand,
	options: ErrandOptions,
): Promise<[Workspace, RunRequest]> {
	const workspace = workspaceOf(options);
	const targets = (await wikisNamed([name], workspace)).map((wiki) => ({
		wiki,
		sourceFolder: options.source,
	}));
	return [workspace, { ...requestOf(targets, options), errand }];
}
