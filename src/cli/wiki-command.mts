import type { Command } from 'commander';
import type { Operation } from '../run/operation';
import type { RunRequest } from '../run/request';
import type { Workspace } from '../vault/workspace';
import { requestOf, type RunOptions, withRunOptions } from './run-options.mts';
import { wikisNamed, workspaceOf } from './vault-options.mts';

export type WikiCommandOptions = RunOptions & { source?: string };

/** A command that asks one thing of one wiki. */
export function wikiCommand(program: Command, name: string): Command {
	return withRunOptions(program.command(name))
		.argument('<wiki>', "a wiki's name")
		.option('--source <dir>', "where the wiki's local source is on this device");
}

export async function errandOn(
	name: string,
	operation: Operation,
	options: WikiCommandOptions,
): Promise<[Workspace, RunRequest]> {
	const workspace = workspaceOf(options);
	const targets = (await wikisNamed([name], workspace)).map((wiki) => ({
		wiki,
		sourceFolder: options.source,
	}));
	return [workspace, { ...requestOf(targets, options), operation }];
}
