import type Anthropic from '@anthropic-ai/sdk';
import { APIError } from '@anthropic-ai/sdk';
import type { Host } from '../../host/ports';
import { AnthropicBatches } from './batches';
import { AnthropicClient, LOOKUP_TIMEOUT, EMPTY_USAGE, textIfComplete, withCounts } from './client';
import { blocked, ModelFailure } from '../failure';
import type {
	BatchService,
	ModelInfo,
	ModelRequest,
	ModelSettings,
	Prompted,
	Provider,
	StreamEvents,
} from '../model';
import { notAService } from '../refusals';

export class AnthropicProvider implements Provider {
	readonly batches: BatchService;
	private readonly client: AnthropicClient;

	constructor(settings: ModelSettings, host: Host) {
		this.client = new AnthropicClient(settings, host);
		this.batches = new AnthropicBatches(this.client);
	}

	listModels(signal?: AbortSignal): Promise<ModelInfo[]> {
		return this.client.translateErrors(signal, async () => {
			const models: ModelInfo[] = [];
			const options = { signal, timeout: LOOKUP_TIMEOUT };
			for await (const model of this.client.sdk.models.list({ limit: 100 }, options)) {
				if (model.lifecycle !== 'retired' && !missingFeature(model)) models.push(describe(model));
			}
			return models;
		});
	}

	describeModel(signal?: AbortSignal): Promise<ModelInfo> {
		const { sdk, settings } = this.client;
		const id = settings.model;
		const options = { signal, timeout: LOOKUP_TIMEOUT };
		return this.client.translateErrors(signal, async () => {
			try {
				const model = await sdk.models.retrieve(id, null, options);
				if (typeof model.id !== 'string') throw notAService(settings);
				const missing = missingFeature(model, settings.batch);
				if (missing) throw blocked(`${id} has no ${missing}; choose another model.`);
				const efforts: Partial<Anthropic.EffortCapability> = model.capabilities?.effort ?? {};
				if (settings.effort && efforts[settings.effort]?.supported === false) this.client.effort = undefined;
				return describe(model);
			} catch (error) {
				if (!mayNotAsk(error)) throw error;
				// A gateway may serve messages alone. Counting tokens is free, and proves the same things.
				const tiny = { model: id, messages: [{ role: 'user' as const, content: 'Hi' }] };
				await sdk.messages.countTokens(tiny, options).catch((refusal: unknown) => {
					if (!mayNotAsk(refusal)) throw refusal;
					return sdk.messages.create({ ...tiny, max_tokens: 1 }, options);
				});
				return { id, name: id, maxInputTokens: null, maxOutputTokens: null };
			}
		});
	}

	schemaLength(schema: ModelRequest['schema']): number {
		return JSON.stringify(schema).length;
	}

	countTokens(request: Prompted, signal: AbortSignal): Promise<number> {
		const { client } = this;
		return client.translateErrors(signal, async () => {
			const options = { signal, timeout: LOOKUP_TIMEOUT };
			return (await client.sdk.messages.countTokens(client.promptOf(request), options)).input_tokens;
		});
	}

	async complete(request: ModelRequest, events: StreamEvents, signal: AbortSignal): Promise<string> {
		const terms = () => `${this.client.takesSchema} ${this.client.effort}`;
		const before = terms();
		try {
			return await this.stream(request, events, signal);
		} catch (error) {
			if (terms() === before || !(error instanceof ModelFailure && error.fault === 'bad-reply')) throw error;
			return this.complete(request, events, signal);
		}
	}

	private stream(request: ModelRequest, events: StreamEvents, signal: AbortSignal): Promise<string> {
		const { client } = this;
		return client.translateErrors(signal, async () => {
			const stream = await client.sdk.messages.create(
				{ ...client.promptOf(request), max_tokens: request.maxOutputTokens, stream: true },
				{ signal },
			);
			let text = '';
			let stop: Anthropic.StopReason | null = null;
			let usage = EMPTY_USAGE;
			try {
				for await (const event of stream) {
					if (event.type === 'message_start') {
						usage = withCounts(usage, event.message.usage);
						events.onStart();
					} else if (event.type === 'content_block_delta' && event.delta.type === 'text_delta') {
						text += event.delta.text;
					} else if (event.type === 'message_delta') {
						usage = { ...withCounts(usage, event.usage), isExact: true };
						stop = event.delta.stop_reason;
					}
				}
			} finally {
				events.onUsage(usage);
			}
			return textIfComplete(text, stop);
		});
	}
}

/** The key or the gateway does not serve this call, which says nothing of the model. */
function mayNotAsk(error: unknown): boolean {
	return (
		error instanceof APIError &&
		(error.status === 403 ||
			error.status === 405 ||
			(error.status === 404 && error.type !== 'not_found_error'))
	);
}

/** A feature that the service says the model lacks, and that every request would need. */
function missingFeature({ capabilities }: Anthropic.ModelInfo, inBatches = false): string | undefined {
	// A gateway may leave any of them out.
	const known: Partial<Anthropic.ModelCapabilities> = capabilities ?? {};
	if (known.structured_outputs?.supported === false) return 'structured outputs';
	return inBatches && known.batch?.supported === false ? 'Message Batches' : undefined;
}

function describe(model: Anthropic.ModelInfo): ModelInfo {
	return {
		id: model.id,
		name: model.display_name,
		maxInputTokens: model.max_input_tokens ?? null,
		maxOutputTokens: model.max_tokens ?? null,
	};
}
