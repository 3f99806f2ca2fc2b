import { type Command, Option } from 'commander';
import { UsageError } from '../exit.mts';
import { runCommand } from '../run-command.mts';
import { type RunFlags, withGuideOptions, withRunOptions } from '../run-options.mts';
import { REF_HELP, SOURCE_HELP } from '../source-options.mts';
import { engineOf } from '../vault-options.mts';

export function addGenerate(program: Command): void {
	withGuideOptions(withRunOptions(program.command('generate')))
		.description('write a new wiki, or update the one made from that source')
		.argument('<source...>', SOURCE_HELP)
		.option('--ref <ref>', REF_HELP)
		.option('--copy', "leave the project's wiki as it is, and write a dated copy")
		.addOption(
			new Option('--replace', "overwrite the codebase-educator tool's brief of the project").conflicts(
				'copy',
			),
		)
		.action((sources: string[], flags: RunFlags & { ref?: string; copy?: boolean; replace?: boolean }) => {
			const { ref, copy, replace } = flags;
			if (flags.guided && sources.length > 1) throw new UsageError('--guided is for one wiki; name one.');
			const generate = sources.map((source) => ({ source, ref, copy, replace }));
			const engine = engineOf(flags);
			return runCommand({ engine, prepare: (options) => engine.prepare({ ...options, generate }) }, flags);
		});
}
