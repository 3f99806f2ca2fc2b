import { type Command, InvalidArgumentError, Option } from 'commander';
import { GRANULARITIES, GROUPINGS, SIZES, parseLevel, parseProperty, TEST_TABLES } from '../api/options';
import type { RunOptions } from '../api/proposal';
import type { Choices } from '../api/types';
import { capOf, modelOf, type ModelOptions, wholeNumber, withModelOptions } from './model-options.mts';
import { collect, repositoryQuestion, sourceFolderQuestion, withSourceOptions } from './source-options.mts';
import { canAsk, confirm, printStatus, showStep } from './terminal.mts';
import { type VaultOptions, withVaultOptions } from './vault-options.mts';

/** The flags that have the name of the choice that they set. */
const CHOICE_FLAGS = [
	'granularity',
	'size',
	'grouping',
	'focus',
	'lookUps',
	'exclude',
	'language',
	'instructions',
	'snippets',
	'excalidraw',
	'tests',
	'batchSize',
] as const;

export interface RunFlags
	extends VaultOptions, ModelOptions, Partial<Pick<Choices, (typeof CHOICE_FLAGS)[number]>> {
	level?: Choices['levels'];
	property?: string[];
	guided?: boolean;
	regroup?: boolean;
	bell?: boolean;
	yes?: boolean;
	dryRun?: boolean;
	skipFailed?: boolean;
	allowRemoval?: boolean;
}

export const ALLOW_REMOVAL = ['--allow-removal', 'go on when a large part of the source is gone'] as const;

/** The options of every command that plans and writes notes. */
export function withRunOptions(command: Command): Command {
	return withModelOptions(withSourceOptions(withVaultOptions(command)))
		.addOption(new Option('--granularity <depth>', 'how deep the notes go').choices(GRANULARITIES))
		.option('--focus <path>', 'only a folder and what it imports, or a feature in words')
		.option('--exclude <glob>', 'leave out, written as in .gitignore; may be repeated', collect)
		.option('--level <tech=level>', 'what you know, such as Python=beginner or *=advanced', withLevel)
		.option('--language <name>', 'the language of the prose')
		.option('--instructions <text>', 'extra instructions for the model')
		.option('--look-ups', "fetch libraries' READMEs from their registries (the default)")
		.option('--no-look-ups', 'fetch no READMEs, in this and later runs')
		.addOption(
			new Option(
				'--links <style>',
				"for all the folder's wikis, from now on; relative ones also work on GitHub",
			).choices(['wikilinks', 'relative']),
		)
		.option('--yes', 'accept each recommendation and the estimate')
		.option(...ALLOW_REMOVAL)
		.option('--skip-failed', 'leave the pages that failed before without prose, from now on')
		.option('--dry-run', 'only plan and estimate');
}

/** The further options of the commands that write a whole wiki. */
export function withGuideOptions(command: Command): Command {
	return command
		.addOption(
			new Option('--grouping <by>', 'what the top modules are (default: subsystems)').choices(GROUPINGS),
		)
		.addOption(new Option('--size <size>', 'how much prose to buy (default: standard)').choices(SIZES))
		.option('--snippets', 'let notes quote code (the default)')
		.option('--no-snippets', 'quote no code, in this and later runs')
		.option('--excalidraw', 'also draw the main diagrams as Excalidraw files, in this and later runs')
		.option('--no-excalidraw', 'draw none (the default)')
		.addOption(new Option('--tests <where>', 'where tests are listed (default: module)').choices(TEST_TABLES))
		.option('--property <name=value>', 'a property of your own for every note; may be repeated', withProperty)
		.option('--guided', 'stop at each decision, and after each batch of modules')
		.option('--batch-size <n>', 'modules in a batch of a guided run (default: 5)', wholeNumber)
		.option('--bell', "ring the terminal's bell when a guided run waits");
}

function withProperty(text: string, earlier: string[] = []): string[] {
	try {
		return text === '' ? earlier : [...earlier, parseProperty(text).join('=')];
	} catch (error) {
		throw new InvalidArgumentError((error as Error).message);
	}
}

function withLevel(text: string, earlier: Choices['levels'] = {}): Choices['levels'] {
	const [technology, level] = parseLevel(text) ?? [];
	if (technology && level) return { ...earlier, [technology]: level };
	throw new InvalidArgumentError('Write it as TECH=beginner, TECH=intermediate or TECH=advanced.');
}

export function runOptionsOf(options: RunFlags): RunOptions {
	const same = Object.fromEntries(CHOICE_FLAGS.map((name) => [name, options[name]] as const));
	const choices = Object.entries({ ...same, levels: options.level, properties: options.property });
	return {
		onStep: showStep,
		confirmRepository: repositoryQuestion(options.yes),
		askSourceFolder: sourceFolderQuestion(options.yes),
		confirmRemoval: async ({ text }) => {
			if (options.allowRemoval || options.dryRun) return true;
			if (options.yes || !canAsk()) return false;
			printStatus(text);
			return confirm('Remove them?');
		},
		model: modelOf(options),
		cap: capOf(options),
		skipFailed: options.skipFailed,
		choices: Object.fromEntries(choices.filter(([, value]) => value !== undefined)),
		concurrency: options.concurrency,
	};
}
