import { AnthropicBatches } from './anthropic-batches.mjs';
import { findModel, MODELS, MAX_OUTPUT, readMessage } from './anthropic-rules.mjs';
import { promptTokens } from './model.mjs';
import { countTokens } from './tokens.mjs';
import { beginStream, drop, piecesOf, refuse, sendJson } from './wire.mjs';

const USUAL_WINDOW = 200_000;
const SMALLEST_CACHED = 1024;
const MODELS_A_PAGE = 2;
const PING = 5000;
const THINKING = 'The assignment names its pages.';
const STOPS = { end: 'end_turn', length: 'max_tokens', refusal: 'refusal' };
const ERROR_TYPES = {
	400: 'invalid_request_error',
	401: 'authentication_error',
	402: 'billing_error',
	403: 'permission_error',
	404: 'not_found_error',
	413: 'request_too_large',
	429: 'rate_limit_error',
	529: 'overloaded_error',
};

/** Anthropic's Messages and Models APIs. */
export class Anthropic {
	batches = new AnthropicBatches(this);
	#cache = new Set();

	constructor(model, apiKey) {
		Object.assign(this, { model, apiKey });
	}

	errorBody({ status, type, code, message }) {
		return {
			type: 'error',
			error: {
				type: type ?? ERROR_TYPES[status] ?? 'api_error',
				message,
				...(code && { details: { error_code: code } }),
			},
		};
	}

	async serve({ route, url, headers, body, response, signal }) {
		const key = headers['x-api-key'] ?? headers.authorization?.replace(/^Bearer /, '');
		if (key !== this.apiKey) refuse(401, 'invalid x-api-key');
		if (!headers['anthropic-version']) refuse(400, 'anthropic-version: header is required');
		const { workspace, service } = this.model.behaviour;
		if (headers['anthropic-workspace-id'] !== workspace)
			refuse(400, 'anthropic-workspace-id is required when authenticating with an identity-linked API key');
		if (service === 'restricted' && route !== 'POST /v1/messages')
			refuse(403, 'Your API key does not have permission to use the specified resource.');
		if (route === 'GET /v1/models') return sendJson(response, this.#page(url.searchParams));
		if (route.startsWith('GET /v1/models/'))
			return sendJson(response, this.#describe(findModel(decodeURIComponent(route.split('/')[3]))));
		if (route === 'POST /v1/messages/count_tokens')
			return sendJson(response, {
				input_tokens: promptTokens(readMessage(body, { isCount: true }), this.model.behaviour),
			});
		if (url.pathname.startsWith('/v1/messages/batches'))
			return this.batches.serve({ route, url, body, response });
		if (route !== 'POST /v1/messages') refuse(404, 'Not found');
		const request = this.accept(body);
		if (body.stream) await this.#stream(request, response, signal);
		else sendJson(response, await this.whole(request, signal));
	}

	/** Checks a request and bills its input. */
	accept(body) {
		if (body.output_config?.format && this.model.behaviour.refuses?.includes('json_schema'))
			refuse(400, 'The compiled grammar is too large, which would cause performance issues.');
		const request = this.model.receive(body, readMessage(body));
		const tokens = promptTokens(request, this.model.behaviour);
		const { window = USUAL_WINDOW } = this.model.behaviour;
		if (tokens > window) refuse(400, `prompt is too long: ${tokens} tokens > ${window} maximum`);
		const openings = cachedOpenings(body)
			.map((text) => ({
				key: JSON.stringify([body.model, body.output_config, text]),
				size: countTokens(text),
			}))
			.filter(({ size }) => size >= SMALLEST_CACHED);
		const read = openings.findLast(({ key }) => this.#cache.has(key))?.size ?? 0;
		request.usage = { inputTokens: tokens - read, cachedTokens: read, outputTokens: 0 };
		request.cache = { keys: openings.map(({ key }) => key), written: (openings.at(-1)?.size ?? 0) - read };
		return request;
	}

	async whole(request, signal) {
		const { text, stop } = await this.model.answer(request, signal);
		for (const key of request.cache.keys) this.#cache.add(key);
		request.finished = true;
		const content = [
			{ type: 'thinking', thinking: THINKING, signature: 'signed' },
			{ type: 'text', text },
		];
		return { ...messageOf(request), content, stop_reason: STOPS[stop] };
	}

	async #stream(request, response, signal) {
		const { fault, usage } = request;
		const send = (type, data) =>
			response.write(`event: ${type}\ndata: ${JSON.stringify({ type, ...data })}\n\n`);
		const block = (index, start, deltas) => {
			send('content_block_start', { index, content_block: start });
			for (const delta of deltas) send('content_block_delta', { index, delta });
			send('content_block_stop', { index });
		};
		beginStream(response);
		send('message_start', { message: messageOf(request) });
		for (const key of request.cache.keys) this.#cache.add(key);
		send('ping');
		block(0, { type: 'thinking', thinking: '', signature: '' }, [
			{ type: 'thinking_delta', thinking: THINKING },
			{ type: 'signature_delta', signature: 'signed' },
		]);
		const pings = setInterval(() => fault === 'stall' || send('ping'), PING);
		const { text, stop } = await this.model.answer(request, signal).finally(() => clearInterval(pings));
		const deltas = piecesOf(text).map((piece) => ({ type: 'text_delta', text: piece }));
		if (text) block(1, { type: 'text', text: '' }, deltas);
		if (fault === 'drop') return drop(response);
		if (fault === 'stream-error') {
			send('error', this.errorBody({ status: 529, message: 'Overloaded' }));
			return response.end();
		}
		send('message_delta', {
			delta: { stop_reason: STOPS[stop], stop_sequence: null },
			usage: { output_tokens: usage.outputTokens },
		});
		send('message_stop');
		request.finished = true;
		response.end();
	}

	#describe(model) {
		return {
			type: 'model',
			lifecycle: 'active',
			created_at: '2026-01-01T00:00:00Z',
			max_input_tokens: this.model.behaviour.window ?? USUAL_WINDOW,
			max_tokens: MAX_OUTPUT,
			capabilities: this.model.behaviour.capabilities ?? null,
			...model,
		};
	}

	#page(query) {
		const start = MODELS.findIndex(({ id }) => id === query.get('after_id')) + 1;
		const data = MODELS.slice(start, start + MODELS_A_PAGE).map((model) => this.#describe(model));
		const hasMore = start + data.length < MODELS.length;
		return { data, has_more: hasMore, first_id: data[0]?.id ?? null, last_id: data.at(-1)?.id ?? null };
	}
}

/** The prompt up to each block that is marked for the cache. */
function cachedOpenings({ system = [], messages }) {
	const blocks = [system, ...messages.map(({ content }) => content)].flatMap((own) =>
		typeof own === 'string' ? { text: own } : own,
	);
	const openings = blocks.flatMap((block, index) =>
		block.cache_control
			? blocks
					.slice(0, index + 1)
					.map(({ text }) => text)
					.join('')
			: [],
	);
	if (openings.length > 4) refuse(400, 'A maximum of 4 blocks with cache_control may be provided.');
	return openings;
}

function messageOf({ number, body, usage, cache }) {
	return {
		id: `msg_${number}`,
		type: 'message',
		role: 'assistant',
		model: body.model,
		content: [],
		stop_reason: null,
		stop_sequence: null,
		usage: {
			input_tokens: usage.inputTokens - cache.written,
			cache_creation_input_tokens: cache.written,
			cache_read_input_tokens: usage.cachedTokens,
			output_tokens: usage.outputTokens,
		},
	};
}
