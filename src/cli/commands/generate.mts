import { type Command, Option } from 'commander';
import { runCommand } from '../run-command.mts';
import { requestOf, type RunOptions, withGuideOptions, withRunOptions } from '../run-options.mts';
import { REF_HELP, SOURCE_HELP } from '../source-options.mts';
import { workspaceOf } from '../vault-options.mts';

export function addGenerate(program: Command): void {
	withGuideOptions(withRunOptions(program.command('generate')))
		.description('write a new wiki, or carry on with the one made from that source')
		.argument('<source...>', SOURCE_HELP)
		.option('--ref <ref>', REF_HELP)
		.option('--copy', "leave the project's wiki as it is, and write a dated copy")
		.addOption(
			new Option('--replace', "write over the codebase-educator tool's brief of the project").conflicts(
				'copy',
			),
		)
		.action(
			(sources: string[], options: RunOptions & { ref?: string; copy?: boolean; replace?: boolean }) => {
				const { ref, copy, replace } = options;
				const targets = sources.map((source) => ({ source, ref, copy, replace }));
				return runCommand(workspaceOf(options), requestOf(targets, options), options);
			},
		);
}
