import { type Command, Option } from 'commander';
import { UsageError } from '../exit.mts';
import { runCommand } from '../run-command.mts';
import { type RunFlags, withGuideOptions, withRunOptions } from '../run-options.mts';
import { engineOf, SOURCE_OPTION, targetsOf } from '../vault-options.mts';

interface RefreshOptions extends RunFlags {
	about?: string;
	task?: string;
	regenerate?: boolean;
}

export function addRefresh(program: Command): void {
	withGuideOptions(withRunOptions(program.command('refresh')))
		.description('bring wikis up to date, with the choices that they were made with')
		.argument('[wiki...]', "a wiki's name (default: every wiki)")
		.option(...SOURCE_OPTION)
		.option(
			'--about <words>',
			'only the prose that this change touches, such as "we replaced the session store"',
		)
		.addOption(
			new Option('--task <note>', "the same, from a note; by its path from the vault's root").conflicts(
				'about',
			),
		)
		.addOption(
			new Option('--regenerate', 'rewrite all prose, for example after changing the model').conflicts([
				'about',
				'task',
				'guided',
			]),
		)
		.addOption(
			new Option('--regroup', 'group the notes anew, by subsystem or as --grouping says').conflicts([
				'about',
				'task',
				'guided',
				'regenerate',
			]),
		)
		.action(async (names: string[], options: RefreshOptions) => {
			const engine = engineOf(options);
			const refresh = await targetsOf(engine, names, options);
			const { about: words, task, regenerate } = options;
			const note = task?.replace(/^\.\//, '').replace(/(\.md)?$/, '.md');
			const scope = note !== undefined ? { note } : words !== undefined ? { words } : undefined;
			if (scope && refresh.length > 1)
				throw new UsageError('--about and --task are for one wiki; name which.');
			if (options.guided && refresh.length > 1) throw new UsageError('--guided is for one wiki; name one.');
			if (regenerate && !options.provider)
				throw new UsageError('--regenerate needs a model; add --provider.');
			const [wiki, ...others] = refresh;
			if (options.regroup && others.length > 0)
				throw new UsageError('--regroup is for one wiki; name which.');
			if (options.regroup && wiki)
				return runCommand({ engine, prepare: (settings) => engine.regroup(wiki, settings) }, options);
			await runCommand(
				{ engine, prepare: (settings) => engine.prepare({ ...settings, refresh, scope, regenerate }) },
				options,
			);
		});
}
