import { type Command, InvalidArgumentError, Option } from 'commander';
import { DEFAULT_BASE_URL, DEFAULT_MODEL, type ModelSettings } from '../model/model';
import { type Choices, GRANULARITIES, parseLevel } from '../plan/choices';
import type { RunRequest, Target } from '../run/events';
import { WrongCall } from './exit.mts';
import { withSourceOptions } from './source-options.mts';
import { type VaultOptions, withVaultOptions } from './vault-options.mts';

export interface RunOptions extends VaultOptions {
	provider?: 'anthropic';
	model?: string;
	baseUrl?: string;
	granularity?: Choices['granularity'];
	exclude?: string[];
	level?: Choices['levels'];
	focus?: string;
	lookUps?: boolean;
	language?: string;
	instructions?: string;
	concurrency?: number;
	yes?: boolean;
	dryRun?: boolean;
}

/** The options of every command that plans and writes notes. */
export function withRunOptions(command: Command): Command {
	return withSourceOptions(withVaultOptions(command))
		.addOption(
			new Option('--provider <name>', 'the model service; without it, no model is used').choices([
				'anthropic',
			]),
		)
		.option('--model <id>', `the model (default: ${DEFAULT_MODEL})`)
		.option('--base-url <url>', "the service's address")
		.addOption(new Option('--granularity <depth>', 'how deep the notes go').choices(GRANULARITIES))
		.option('--focus <path>', 'only a folder and what it imports, or a feature in words')
		.option('--exclude <glob>', 'leave out, written as in .gitignore; may be repeated', collect)
		.option('--level <tech=level>', 'what you know, such as Python=beginner or *=advanced', withLevel)
		.option('--language <name>', 'the language of the prose')
		.option('--instructions <text>', 'your own words to the writer')
		.option('--look-ups', "fetch libraries' READMEs from their registries (the default)")
		.option('--no-look-ups', 'fetch none, in this and later runs')
		.option('--concurrency <n>', 'requests at a time', wholeNumber)
		.option('--yes', 'take each recommendation, and agree to the estimate')
		.option('--dry-run', 'only plan and estimate');
}

export function collect(value: string, earlier: string[] = []): string[] {
	return [...earlier, value];
}

function withLevel(text: string, earlier: Choices['levels'] = {}): Choices['levels'] {
	const [technology, level] = parseLevel(text) ?? [];
	if (technology && level) return { ...earlier, [technology]: level };
	throw new InvalidArgumentError('Write it as TECH=beginner, TECH=intermediate or TECH=advanced.');
}

function wholeNumber(text: string): number {
	if (!/^[1-9]\d{0,14}$/.test(text)) throw new InvalidArgumentError('Give a whole number above zero.');
	return Number(text);
}

export function requestOf(targets: Target[], options: RunOptions): RunRequest {
	const {
		granularity,
		focus,
		lookUps,
		exclude,
		level: levels,
		language,
		instructions,
		concurrency,
	} = options;
	const choices = Object.entries({ granularity, focus, lookUps, exclude, levels, language, instructions });
	return {
		targets,
		model: modelOf(options),
		choices: Object.fromEntries(choices.filter(([, value]) => value !== undefined)),
		concurrency,
	};
}

function modelOf({ provider, model, baseUrl }: RunOptions): ModelSettings | undefined {
	if (!provider) {
		if (model ?? baseUrl)
			throw new WrongCall('No model is used without --provider; add --provider anthropic.');
		return undefined;
	}
	const apiKey = process.env.ANTHROPIC_API_KEY;
	if (!apiKey)
		throw new WrongCall(
			'ANTHROPIC_API_KEY is not set; set it, or leave out --provider for a facts-only wiki.',
		);
	return { provider, apiKey, model: model ?? DEFAULT_MODEL, baseUrl: baseUrl ?? DEFAULT_BASE_URL };
}
