import { Stream } from '@anthropic-ai/sdk/core/streaming';
import { parseJson } from '../../base/json';
import type { Host } from '../../host/ports';
import { blocked, ModelFailure } from '../failure';

import type { ModelInfo, ModelRequest, ModelSettings, Provider, StreamEvents } from '../model';
import { withoutRejected, bodyOf, FULL_DIALECT, type Dialect } from './dialect';
import { describeModel, listModels } from './models';
import { OpenAiClient, ServiceError } from './client';
import { hostOf, notAService } from '../refusals';
import { shapeOf, EMPTY_SCHEMA } from '../loose-json';
import { joinPieces, type Piece, readResponse, readChunk } from './reading';

const DONE = '[DONE]';
/** The least that the Responses API takes. */
const TINY_REPLY = 16;

/** Any service that speaks OpenAI's Chat Completions, or for some models its Responses API. */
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
		return this.client.translateErrors(signal, () =>
			describeModel(this.client, () => this.tinyRequest(signal), signal),
		);
	}

	schemaLength(schema: ModelRequest['schema']): number {
		return shapeOf(schema).length;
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
				const body = bodyOf(request, settings, dialect);
				let isBilled = false;
				const onStart = () => {
					isBilled = true;
					events.onStart();
				};
				try {
					return await joinPieces(this.piecesOf(dialect, body, signal), request, { ...events, onStart });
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

	private async *piecesOf(dialect: Dialect, body: object, signal: AbortSignal): AsyncGenerator<Piece> {
		for await (const data of eventsOf(await this.client.call(dialect.api, signal, body))) {
			if (data === DONE) {
				yield { ending: 'end' };
				return;
			}
			const json = parseJson(data);
			const serviceError = ServiceError.in(json);
			if (serviceError) throw serviceError;
			const piece = dialect.api === 'responses' ? readResponse(json) : readChunk(json);
			if (!piece) throw notAService(this.client.settings);
			yield piece;
		}
	}

	/** One that is cut off proves as much as one that ends. */
	private async tinyRequest(signal = new AbortController().signal): Promise<void> {
		const request = {
			key: '',
			prefix: '',
			turns: [{ role: 'user' as const, text: 'Hi' }],
			schema: EMPTY_SCHEMA,
			maxOutputTokens: TINY_REPLY,
			minOutputTokens: 0,
		};
		await this.complete(request, { onStart() {}, onUsage() {} }, signal).catch((error: unknown) => {
			if (!(error instanceof ModelFailure && error.fault === 'too-long')) throw error;
		});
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
