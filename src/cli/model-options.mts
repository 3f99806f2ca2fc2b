import { type Command, InvalidArgumentError, Option } from 'commander';
import { modelSettingsFor } from '../api/model-settings';
import { DEFAULT_SERVICE, needsKey, parsePrice, serviceOf, SERVICES } from '../api/options';
import { EFFORTS } from '../api/options';
import type { Cap, ModelSettings, Price, ServiceId } from '../api/types';
import type { Effort } from '../api/types';
import { UsageError } from './exit.mts';

export interface ModelOptions {
	provider?: ServiceId;
	model?: string;
	fileModel?: string;
	baseUrl?: string;
	contextWindow?: number;
	price?: Record<string, Price>;
	maxCost?: number;
	maxTokens?: number;
	concurrency?: number;
	batch?: boolean;
	effort?: Effort;
	workspaceId?: string;
}

export function withModelOptions(command: Command): Command {
	const provider = new Option('--provider <name>', 'the model service; without it, no model is used');
	return command
		.addOption(provider.choices(Object.keys(SERVICES)))
		.option('--model <id>', `the model (default for ${DEFAULT_SERVICE}: ${serviceOf(DEFAULT_SERVICE).model})`)
		.option('--file-model <id>', 'a cheaper model for the notes on single files')
		.addOption(
			new Option('--effort <level>', 'how much the model thinks, where it has such a setting').choices(
				EFFORTS,
			),
		)
		.option('--base-url <url>', "the service's address")
		.option('--workspace-id <id>', 'for an Anthropic key that needs one (default: ANTHROPIC_WORKSPACE_ID)')
		.option(
			'--context-window <tokens>',
			"the model's context window, if the service does not report it; Ollama's is set to this",
			wholeNumber,
		)
		.option('--price <model=in/out>', 'dollars per million tokens; may be repeated', withPrice)
		.option('--max-cost <usd>', 'stop before this run could cost more, resumes included', amount)
		.option('--max-tokens <n>', 'stop before this run could use more tokens, in and out', wholeNumber)
		.option('--concurrency <n>', 'requests at a time', wholeNumber)
		.option('--batch', "use Anthropic's Message Batches: half the price, up to a day per batch");
}

export function modelOf(options: ModelOptions): ModelSettings | undefined {
	const { provider: id, fileModel, contextWindow: window, price: prices, batch, effort } = options;
	if (!id) {
		if (options.model ?? options.baseUrl ?? fileModel ?? batch ?? effort)
			throw new UsageError(`No model is used without --provider; add --provider ${DEFAULT_SERVICE}.`);
		return undefined;
	}
	const { keyVariable, hasBatches } = serviceOf(id);
	const { model, baseUrl } = options;
	const apiKey = (keyVariable && process.env[keyVariable]) ?? '';
	if (!apiKey && needsKey(id, baseUrl))
		throw new UsageError(`${keyVariable} is not set; set it, or leave out --provider for a facts-only wiki.`);
	const settings = modelSettingsFor(id, {
		apiKey,
		model,
		baseUrl,
		fileModel,
		window,
		prices,
		batch,
		effort,
		workspaceId: options.workspaceId ?? process.env.ANTHROPIC_WORKSPACE_ID,
	});
	if (!settings.model) throw new UsageError(`--provider ${id} has no default model; name one with --model.`);
	if (batch && !hasBatches) {
		const others = Object.entries(SERVICES).flatMap(([name, service]) => (service.hasBatches ? name : []));
		throw new UsageError(`--batch works only with --provider ${others.join(' or ')}.`);
	}
	return settings;
}

export function capOf({ maxCost: cost, maxTokens: tokens }: ModelOptions): Cap | undefined {
	return (cost ?? tokens) === undefined ? undefined : { cost, tokens };
}

export function wholeNumber(text: string): number {
	if (!/^[1-9]\d{0,14}$/.test(text)) throw new InvalidArgumentError('Give a whole number above zero.');
	return Number(text);
}

function amount(text: string): number {
	const value = Number(/^\$?(\d*\.?\d+)$/.exec(text)?.[1]);
	if (value > 0) return value;
	throw new InvalidArgumentError('Give US dollars above zero, such as 2.50.');
}

function withPrice(text: string, earlier: Record<string, Price> = {}): Record<string, Price> {
	const [model, price] = parsePrice(text) ?? [];
	if (model && price) return { ...earlier, [model]: price };
	throw new InvalidArgumentError('Write it as MODEL=IN/OUT, such as my-model=0.50/2.');
}
