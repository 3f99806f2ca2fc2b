import type Anthropic from '@anthropic-ai/sdk';
import { NotFoundError } from '@anthropic-ai/sdk';
import { type AnthropicClient, LOOKUP_TIMEOUT, EMPTY_USAGE, textIfComplete, withCounts } from './client';
import { ModelFailure } from '../failure';
import type { BatchResult, BatchService, ModelRequest } from '../model';

/** An upload takes time, and this machine's clock may be off. */
const CLOCK_SKEW = 10 * 60_000;

/** Anthropic's Message Batches. */
export class AnthropicBatches implements BatchService {
	constructor(private readonly client: AnthropicClient) {}

	private get api(): Anthropic.Messages.Batches {
		return this.client.sdk.messages.batches;
	}

	submit(requests: ModelRequest[]): Promise<string> {
		const items = requests.map((request) => ({
			custom_id: request.key,
			params: { ...this.client.promptOf(request), max_tokens: request.maxOutputTokens },
		}));
		return this.client.translateErrors(
			undefined,
			async () => (await this.api.create({ requests: items })).id,
		);
	}

	find(size: number, time: number, signal: AbortSignal): Promise<string | undefined> {
		return this.client.translateErrors(signal, async () => {
			for await (const batch of this.api.list({ limit: 100 }, { signal, timeout: LOOKUP_TIMEOUT })) {
				const after = Date.parse(batch.created_at) - time;
				if (after < -CLOCK_SKEW) break;
				const { processing, succeeded, errored, canceled, expired } = batch.request_counts;
				if (after < CLOCK_SKEW && processing + succeeded + errored + canceled + expired === size)
					return batch.id;
			}
			return undefined;
		});
	}

	results(id: string, signal: AbortSignal): Promise<Map<string, BatchResult> | undefined> {
		return this.client.translateErrors(signal, async () => {
			const results = new Map<string, BatchResult>();
			try {
				const batch = await this.api.retrieve(id, undefined, { signal, timeout: LOOKUP_TIMEOUT });
				if (batch.processing_status !== 'ended') return undefined;
				if (batch.archived_at) return results;
				for (const item of await this.download(id, signal))
					results.set(item.custom_id, this.resultOf(item.result));
			} catch (error) {
				if (!(error instanceof NotFoundError)) throw error;
			}
			return results;
		});
	}

	async cancel(id: string): Promise<void> {
		await this.client.translateErrors(undefined, () =>
			this.api.cancel(id, undefined, { timeout: LOOKUP_TIMEOUT }),
		);
	}

	/** Not from the batch's `results_url`: behind a gateway that names another host, which must not get the key. */
	private async download(id: string, signal: AbortSignal) {
		const path = `/v1/messages/batches/${encodeURIComponent(id)}/results`;
		const response = await this.client.sdk.get(path, { signal }).asResponse();
		const lines = (await response.text()).split('\n').filter((line) => line.trim());
		return lines.map((line) => JSON.parse(line) as Anthropic.Messages.MessageBatchIndividualResponse);
	}

	private resultOf(result: Anthropic.Messages.MessageBatchResult): BatchResult {
		if (result.type === 'succeeded') {
			const { content, usage: counts, stop_reason: stop } = result.message;
			const text = content.map((block) => (block.type === 'text' ? block.text : '')).join('');
			return {
				usage: { ...withCounts(EMPTY_USAGE, counts), isExact: true },
				text: () => textIfComplete(text, stop),
			};
		}

		const error = result.type === 'errored' ? result.error.error : undefined;
		const failure = error
			? this.client.failureOf({ codes: error.type, message: error.message })
			: new ModelFailure(
					'passing',
					`The batch ended with this request ${result.type}; resume to send it again.`,
				);
		return {
			text() {
				throw failure;
			},
		};
	}
}
