import type Anthropic from '@anthropic-ai/sdk';
import { APIConnectionError, APIError, BaseAnthropic } from '@anthropic-ai/sdk';
// Each from its own file: through the index, esbuild leaves `Models` undefined in the bundle.
import { Messages } from '@anthropic-ai/sdk/resources/messages/messages';
import { Models } from '@anthropic-ai/sdk/resources/models';
import type { Clock, Host } from '../../host/ports';
import { completeText, ModelFailure } from '../failure';
import type { RequestUsage, ModelSettings, Prompted, Turn } from '../model';
import {
	responseFailure,
	connectionFailure,
	timedFetch,
	isSchemaRefused,
	type ErrorResponse,
} from '../refusals';
import type { Effort } from '../effort';
import { shapeOf } from '../loose-json';

export const LOOKUP_TIMEOUT = 20_000;
/** The service pings while a model thinks. */
const IDLE_MINUTES = 5;
const SENT_HEADERS = ['accept', 'content-type', 'user-agent', 'anthropic-version'];

export const EMPTY_USAGE: RequestUsage = {
	requests: 1,
	inputTokens: 0,
	cachedTokens: 0,
	cacheWriteTokens: 0,
	outputTokens: 0,
	isExact: false,
};

/** The SDK's whole client would add 300 KB to the plugin. */
class Sdk extends BaseAnthropic {
	readonly messages = new Messages(this);
	readonly models = new Models(this);
}

/** The SDK, set up to send only what it should, and to fail in our words. */
export class AnthropicClient {
	readonly sdk: Sdk;
	readonly clock: Clock;
	/** False once the service has refused it. */
	takesSchema = true;
	/** Absent where the model has none. */
	effort?: Effort;

	constructor(
		readonly settings: ModelSettings,
		host: Host,
	) {
		const fetch = timedFetch(host, IDLE_MINUTES);
		this.clock = host.clock;
		this.effort = settings.effort;
		this.sdk = new Sdk({
			apiKey: settings.apiKey,
			baseURL: settings.baseUrl.replace(/\/+(v1\/*)?$/, ''),
			// The SDK adds headers from the environment, which may hold another service's credentials.
			fetch: (input, init) => fetch(input, { ...init, headers: ownHeaders(init, settings) }),
			dangerouslyAllowBrowser: true,
			maxRetries: 0,
			streamIdleTimeout: null,
			openTelemetry: false,
			logLevel: 'off',
		});
	}

	promptOf({ prefix, turns, schema }: Prompted) {
		return {
			model: this.settings.model,
			system: [
				{
					type: 'text',
					text: this.takesSchema ? prefix : prefix + shapeOf(schema),
					cache_control: { type: 'ephemeral' },
				},
			],
			messages: turns.map((turn) => ({ role: turn.role, content: contentOf(turn) })),
			output_config: {
				format: this.takesSchema ? { type: 'json_schema', schema } : undefined,
				effort: this.effort,
			},
		} satisfies Anthropic.MessageCountTokensParams;
	}

	async translateErrors<T>(signal: AbortSignal | undefined, call: () => Promise<T>): Promise<T> {
		try {
			return await call();
		} catch (error) {
			signal?.throwIfAborted();
			if (!isApiError(error) || error instanceof APIConnectionError)
				throw connectionFailure(error, this.settings);
			const { status, type, errorCode, apiMessage, headers } = error;
			const details = { status, codes: `${type} ${errorCode}`, message: apiMessage ?? undefined, headers };
			throw this.failureOf(details);
		}
	}

	/** Later requests go without what it refuses. */
	failureOf(details: ErrorResponse): ModelFailure {
		if (isSchemaRefused(details)) this.takesSchema = false;
		if (/\beffort\b/.test(details.message ?? '')) this.effort = undefined;
		return responseFailure(details, this.settings, this.clock.now());
	}
}

function contentOf({ text, cacheAt = [] }: Turn): string | Anthropic.TextBlockParam[] {
	if (cacheAt.length === 0) return text;
	return [...cacheAt, text.length].map((end, index) => ({
		type: 'text',
		text: text.slice(cacheAt[index - 1] ?? 0, end),
		...(index < cacheAt.length && { cache_control: { type: 'ephemeral' } }),
	}));
}

/** Counts are running totals, and a later event may leave some out. */
export function withCounts(
	usage: RequestUsage,
	counts: Anthropic.Usage | Anthropic.MessageDeltaUsage,
): RequestUsage {
	const cacheWriteTokens = counts.cache_creation_input_tokens ?? usage.cacheWriteTokens;
	return {
		...usage,
		inputTokens: Math.max(usage.inputTokens, (counts.input_tokens ?? 0) + cacheWriteTokens),
		cacheWriteTokens,
		cachedTokens: counts.cache_read_input_tokens ?? usage.cachedTokens,
		outputTokens: counts.output_tokens,
	};
}

export function textIfComplete(text: string, stop: Anthropic.StopReason | null): string {
	if (stop === null) return completeText(text, undefined);
	return completeText(text, stop === 'end_turn' ? 'end' : stop === 'refusal' ? 'refusal' : 'cut-off');
}

function isApiError(error: unknown): error is APIError {
	return error instanceof APIError;
}

function ownHeaders(init: RequestInit | undefined, { apiKey, workspaceId }: ModelSettings): Headers {
	const given = new Headers(init?.headers);
	const headers = new Headers({
		'x-api-key': apiKey,
		...(workspaceId && { 'anthropic-workspace-id': workspaceId }),
	});
	for (const name of SENT_HEADERS) {
		const value = given.get(name);
		if (value !== null) headers.set(name, value);
	}
	return headers;
}
