import Anthropic, { NotFoundError } from '@anthropic-ai/sdk';
import type { Fetch } from '../host/ports';
import { explain } from './anthropic-failures';
import { ModelFailure } from './failure';
import { NO_USAGE } from './usage';
import type { ModelInfo, ModelRequest, ModelSettings, Provider, StreamEvents, Usage } from './model';

const LOOKUP_TIMEOUT = 20_000;
const STALL_TIMEOUT = 180_000;
const SENT_HEADERS = ['accept', 'content-type', 'user-agent', 'anthropic-version'];

export class AnthropicProvider implements Provider {
	private readonly client: Anthropic;

	constructor(
		private readonly settings: ModelSettings,
		fetch: Fetch,
	) {
		this.client = new Anthropic({
			apiKey: settings.apiKey,
			baseURL: settings.baseUrl.replace(/\/+(v1\/*)?$/, ''),
			// The SDK adds headers from the environment, which may hold another service's credentials.
			fetch: (input, init) => fetch(input, { ...init, headers: ownHeaders(init, settings.apiKey) }),
			dangerouslyAllowBrowser: true,
			maxRetries: 0,
			streamIdleTimeout: STALL_TIMEOUT,
			openTelemetry: false,
			logLevel: 'off',
		});
	}

	listModels(signal?: AbortSignal): Promise<ModelInfo[]> {
		return this.explained(signal, async () => {
			const models: ModelInfo[] = [];
			for await (const model of this.client.models.list(
				{ limit: 100 },
				{ signal, timeout: LOOKUP_TIMEOUT },
			)) {
				if (model.lifecycle !== 'retired') models.push(describe(model));
			}
			return models;
		});
	}

	describeModel(signal?: AbortSignal): Promise<ModelInfo> {
		const id = this.settings.model;
		const options = { signal, timeout: LOOKUP_TIMEOUT };
		return this.explained(signal, async () => {
			try {
				const model = await this.client.models.retrieve(id, null, options);
				if (typeof model.id === 'string') return describe(model);
				const host = new URL(this.settings.baseUrl).host;
				throw new ModelFailure('blocked', `${host} did not answer as a model service; check the base URL.`);
			} catch (error) {
				if (!(error instanceof NotFoundError) || error.type === 'not_found_error') throw error;
				// A gateway may serve messages alone. Counting tokens is free, and proves the same things.
				await this.client.messages.countTokens(
					{ model: id, messages: [{ role: 'user', content: '.' }] },
					options,
				);
				return { id, name: id, maxInputTokens: null, maxOutputTokens: null };
			}
		});
	}

	complete(request: ModelRequest, events: StreamEvents, signal: AbortSignal): Promise<string> {
		return this.explained(signal, async () => {
			const stream = await this.client.messages.create(
				{
					model: this.settings.model,
					max_tokens: request.maxOutputTokens,
					system: [{ type: 'text', text: request.prefix, cache_control: { type: 'ephemeral' } }],
					messages: request.turns.map(({ role, text }) => ({ role, content: text })),
					output_config: { format: { type: 'json_schema', schema: request.schema } },
					stream: true,
				},
				{ signal },
			);
			let text = '';
			let stop: Anthropic.StopReason | null = null;
			let usage = { ...NO_USAGE, requests: 1 };
			try {
				for await (const event of stream) {
					if (event.type === 'message_start') {
						usage = withCounts(usage, event.message.usage);
						events.onStart();
					} else if (event.type === 'content_block_delta' && event.delta.type === 'text_delta') {
						text += event.delta.text;
					} else if (event.type === 'message_delta') {
						usage = withCounts(usage, event.usage);
						stop = event.delta.stop_reason;
					}
				}
			} finally {
				events.onUsage(usage);
			}
			return finished(text, stop);
		});
	}

	private async explained<T>(signal: AbortSignal | undefined, call: () => Promise<T>): Promise<T> {
		try {
			return await call();
		} catch (error) {
			signal?.throwIfAborted();
			throw explain(error, this.settings);
		}
	}
}

function finished(text: string, stop: Anthropic.StopReason | null): string {
	if (stop === null)
		throw new ModelFailure('passing', 'The reply broke off before its end; try again later.');
	if (stop === 'refusal') throw new ModelFailure('bad-reply', 'The model refused to write this page.');
	if (stop !== 'end_turn') throw new ModelFailure('too-long', `The reply was cut off (${stop}).`);
	return text;
}

/** Counts are running totals, and a later event may leave some out. */
function withCounts(usage: Usage, counts: Anthropic.Usage | Anthropic.MessageDeltaUsage): Usage {
	const input = (counts.input_tokens ?? 0) + (counts.cache_creation_input_tokens ?? 0);
	return {
		requests: usage.requests,
		inputTokens: Math.max(usage.inputTokens, input),
		cachedTokens: counts.cache_read_input_tokens ?? usage.cachedTokens,
		outputTokens: counts.output_tokens,
	};
}

function describe(model: Anthropic.ModelInfo): ModelInfo {
	return {
		id: model.id,
		name: model.display_name,
		maxInputTokens: model.max_input_tokens ?? null,
		maxOutputTokens: model.max_tokens ?? null,
	};
}

function ownHeaders(init: RequestInit | undefined, apiKey: string): Headers {
	const given = new Headers(init?.headers);
	const headers = new Headers({ 'x-api-key': apiKey });
	for (const name of SENT_HEADERS) {
		const value = given.get(name);
		if (value !== null) headers.set(name, value);
	}
	return headers;
}
