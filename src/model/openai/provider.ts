import { Stream } from '@anthropic-ai/sdk/core/streaming';
import * as z from 'zod/mini';
import { parseJson } from '../../base/json';
import type { Host } from '../../host/ports';
import { blocked, completeText, ModelFailure } from '../failure';
import { sketchOf } from '../loose-json';
import type { RequestUsage, ModelInfo, ModelRequest, ModelSettings, Provider, StreamEvents } from '../model';
import { withoutRejected, bodyOf, FULL_DIALECT } from './dialect';
import { describeModel, listModels } from './models';
import { maybe, OpenAiClient, ServiceError } from './client';
import { hostOf, notAService } from '../refusals';
import { tokensIn } from '../usage';

const DONE = '[DONE]';

const text = maybe(z.string());
const count = maybe(z.number());
const piece = maybe(z.object({ content: text, refusal: text, reasoning: text, reasoning_content: text }));
const usageSchema = z.object({
	prompt_tokens: z.number().check(z.positive()),
	completion_tokens: z.number(),
	total_tokens: count,
	prompt_tokens_details: maybe(z.object({ cached_tokens: count, cache_write_tokens: count })),
});
const chunkSchema = z.object({
	choices: maybe(z.array(z.object({ delta: piece, message: piece, finish_reason: text }))),
	usage: maybe(usageSchema),
});

/** Any service that speaks OpenAI's Chat Completions. */
export class OpenAiProvider implements Provider {
	private readonly client: OpenAiClient;
	private dialect = FULL_DIALECT;

	constructor(settings: ModelSettings, host: Host) {
		this.client = new OpenAiClient(settings, host);
	}

	listModels(signal?: AbortSignal): Promise<ModelInfo[]> {
		return this.client.translateErrors(signal, () => listModels(this.client, signal));
	}

	describeModel(signal?: AbortSignal): Promise<ModelInfo> {
		return this.client.translateErrors(signal, () => describeModel(this.client, signal));
	}

	schemaLength(schema: ModelRequest['schema']): number {
		return sketchOf(schema).length;
	}

	complete(request: ModelRequest, events: StreamEvents, signal: AbortSignal): Promise<string> {
		const { settings } = this.client;
		return this.client.translateErrors(signal, async () => {
			for (;;) {
				const { dialect } = this;
				if (request.isCapped && !dialect.limit) {
					throw blocked(
						`${hostOf(settings)} does not support a limit on reply length, so a cap cannot be enforced; run without one.`,
					);
				}
				// Known beforehand, this costs less than a reply that is cut off.
				if (dialect.maxOutput < request.minOutputTokens)
					throw new ModelFailure('too-long', 'The reply would be longer than the service allows.', {
						maxOutput: dialect.maxOutput,
					});
				const body = bodyOf(request, settings.model, dialect);
				let isBilled = false;
				const onStart = () => {
					isBilled = true;
					events.onStart();
				};
				try {
					return await this.send(body, { ...events, onStart }, signal);
				} catch (error) {
					const next =
						error instanceof ServiceError && withoutRejected(dialect, error.details, request.maxOutputTokens);
					if (!next || isBilled) throw error;
					// Another request may have learnt more in the meantime.
					if (this.dialect === dialect) this.dialect = next;
				}
			}
		});
	}

	private async send(
		body: ReturnType<typeof bodyOf>,
		events: StreamEvents,
		signal: AbortSignal,
	): Promise<string> {
		const response = await this.client.call('chat/completions', signal, body);
		let [content, reasoningText, hasBegun] = ['', '', false];
		let ending: Parameters<typeof completeText>[1];
		let counts: z.infer<typeof usageSchema> | undefined;
		try {
			for await (const data of eventsOf(response)) {
				if (data === DONE) {
					ending ??= 'end';
					break;
				}
				const json = parseJson(data);
				const serviceError = ServiceError.in(json);
				if (serviceError) throw serviceError;
				const chunk = chunkSchema.safeParse(json).data;
				if (!chunk) throw notAService(this.client.settings);
				if (!hasBegun) events.onStart();
				hasBegun = true;
				const { delta, message, finish_reason: finish } = chunk.choices?.[0] ?? {};
				const said = delta ?? message;
				content += said?.content ?? '';
				reasoningText += said?.reasoning ?? said?.reasoning_content ?? '';
				counts = chunk.usage ?? counts;
				if (finish === 'error') return completeText(content, undefined);
				if (said?.refusal || finish === 'content_filter') ending = 'refusal';
				else if (finish || message) ending ??= finish === 'length' ? 'cut-off' : 'end';
			}
		} finally {
			const sent = body.messages.reduce((all, { content: said }) => all + said.length, 0);
			if (hasBegun) events.onUsage(usageOf(counts, sent, content.length + reasoningText.length));
		}
		return completeText(content, ending);
	}
}

/** Each event's data, or the whole body from a service that does not stream. */
async function* eventsOf(response: Response): AsyncGenerator<string> {
	if (!response.body || /json|html/.test(response.headers.get('content-type') ?? '')) {
		yield await response.text();
		return;
	}
	for await (const { data } of Stream.rawEvents(response)) if (data.trim()) yield data.trim();
}

/** Without figures from the service, the lengths of what was sent and received stand in. */
function usageOf(
	usage: z.infer<typeof usageSchema> | undefined,
	sent: number,
	received: number,
): RequestUsage {
	const { cached_tokens: cachedTokens = 0, cache_write_tokens: cacheWriteTokens = 0 } =
		usage?.prompt_tokens_details ?? {};
	return {
		requests: 1,
		inputTokens: usage ? usage.prompt_tokens - cachedTokens : tokensIn(sent),
		cachedTokens,
		cacheWriteTokens,
		// Some services count a model's thinking only in the total.
		outputTokens: usage
			? Math.max(usage.completion_tokens, (usage.total_tokens ?? 0) - usage.prompt_tokens)
			: tokensIn(received),
		isExact: usage !== undefined,
	};
}
