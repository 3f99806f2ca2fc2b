import { promptTokens } from './model.mjs';
import { chat, show } from './ollama.mjs';
import { respond } from './openai-responses.mjs';
import { MODELS, readCompletion } from './openai-rules.mjs';
import { countTokens } from './tokens.mjs';
import { beginStream, drop, piecesOf, refuse, sendJson } from './wire.mjs';

const USUAL_WINDOW = 128_000;
const SMALLEST_CACHED = 1024;
const FINISHES = { end: 'stop', length: 'length', refusal: 'stop' };
const OWNERS = { ollama: 'library', 'lm-studio': 'organization_owner' };

/**
 * OpenAI's Chat Completions. `service` makes it `openrouter`, `ollama` or `lm-studio`, or a `gateway` with
 * no list of models. A `restricted` key may not list them, `azure` lists others, and `responses` serves only that API.
 * `refuses` names features that it lacks, `mostOutput` limits a reply, and `noUsage`
 * leaves out the figures.
 */
export class OpenAi {
	#cache = new Set();
	#loaded = new Set();

	constructor(model, apiKey) {
		Object.assign(this, { model, apiKey });
	}

	errorBody({ status, type = 'invalid_request_error', code = null, message }) {
		const { service } = this.model.behaviour;
		if (service === 'lm-studio' || service === 'ollama') return { error: message };
		return {
			error: service === 'openrouter' ? { code: status, message } : { message, type, param: null, code },
		};
	}

	async serve({ route, headers, body, response, signal }) {
		const { service, window = USUAL_WINDOW } = this.model.behaviour;
		const isOpen = service in OWNERS || (service === 'openrouter' && route === 'GET /v1/models');
		if (!isOpen && headers.authorization !== `Bearer ${this.apiKey}`)
			refuse(
				401,
				`Incorrect API key provided: ${headers.authorization?.slice('Bearer '.length) ?? 'none'}.`,
				'invalid_api_key',
			);
		if (service === 'restricted' && route === 'GET /v1/models')
			refuse(403, 'You have insufficient permissions for this operation. Missing scopes: api.model.read.');
		if (route === 'POST /v1/chat/completions' && service === 'responses')
			refuse(404, 'This model is only supported in v1/responses and not in v1/chat/completions.');
		if (route === 'POST /v1/chat/completions') return this.#complete(body, response, signal);
		if (route === 'POST /v1/responses') return respond(this.model, body, response, signal);
		if (service === 'ollama' && route === 'POST /api/chat') return chat(this.model, body, response, signal);
		return sendJson(response, this.#lookUp(route, body, service, window) ?? refuse(404, 'Not found'));
	}

	#lookUp(route, body, service, window) {
		if (route === 'GET /v1/models' && service !== 'gateway') {
			const more = service === 'openrouter' && {
				context_length: window,
				pricing: { prompt: '0.000001', completion: '0.000004' },
			};
			const data = (service === 'azure' ? ['gpt-4o-2024-08-06'] : MODELS).map((id) => ({
				id,
				object: 'model',
				owned_by: OWNERS[service] ?? 'system',
				...more,
			}));
			return { object: 'list', data };
		}
		if (service === 'openrouter' && route === 'GET /v1/key') return { data: { usage: 0, limit: null } };
		if (service === 'lm-studio' && route.startsWith('GET /api/v0/models/'))
			return { state: 'loaded', max_context_length: 262_144, loaded_context_length: window };
		if (service === 'ollama' && route === 'GET /api/tags')
			return { models: MODELS.map((name) => ({ name })) };
		if (service === 'ollama' && route === 'POST /api/show') return show(body, this.model.behaviour);
		if (service === 'ollama' && route === 'POST /api/generate') {
			this.#loaded.add(body.model);
			return { model: body.model, done: true, done_reason: 'load' };
		}
		if (service === 'ollama' && route === 'GET /api/ps')
			return { models: [...this.#loaded].map((name) => ({ name, context_length: window })) };
		return undefined;
	}

	async #complete(body, response, signal) {
		const { behaviour } = this.model;
		const { service, window = USUAL_WINDOW } = behaviour;
		const request = this.model.receive(body, readCompletion(body, behaviour));
		const tokens = promptTokens(request, this.model.behaviour);
		const asked = tokens + (request.maxTokens ?? 0);
		if (asked > window && service === 'lm-studio') {
			beginStream(response);
			const message = `Trying to keep the first ${tokens} tokens when context the overflows. However, the model is loaded with context length of only ${window} tokens, which is not enough.`;
			return response.end(`event: error\ndata: ${JSON.stringify({ error: { message }, message })}\n\n`);
		}
		if (asked > window)
			refuse(
				400,
				`This model's maximum context length is ${window} tokens. However, you requested ${asked} tokens.`,
				'context_length_exceeded',
			);
		const shared = this.#cache.has(request.prefix) ? countTokens(request.prefix) : 0;
		const cachedTokens = shared >= SMALLEST_CACHED ? shared : 0;
		request.usage = { inputTokens: tokens - cachedTokens, cachedTokens, outputTokens: 0 };

		// A local server sends nothing, not even its headers, until the first token.
		const { text, stop } = await this.model.answer(request, signal);
		this.#cache.add(request.prefix);
		const usage = {
			prompt_tokens: tokens,
			completion_tokens: request.usage.outputTokens,
			total_tokens: tokens + request.usage.outputTokens,
			prompt_tokens_details: { cached_tokens: cachedTokens },
		};
		const refusal = stop === 'refusal' ? 'I cannot help with that.' : null;
		const answer = { text, refusal, finish: FINISHES[stop], usage: behaviour.noUsage ? undefined : usage };
		if (body.stream) return this.#stream(request, answer, response);
		request.finished = true;
		const choice = {
			index: 0,
			message: { role: 'assistant', content: text, refusal },
			finish_reason: answer.finish,
		};
		return sendJson(response, { object: 'chat.completion', choices: [choice], usage: answer.usage });
	}

	#stream(request, { text, refusal, finish, usage }, response) {
		const send = (chunk) =>
			response.write(
				`data: ${JSON.stringify({ object: 'chat.completion.chunk', usage: null, ...chunk })}\n\n`,
			);
		const choice = (delta, reason = null) => ({ choices: [{ index: 0, delta, finish_reason: reason }] });
		beginStream(response);
		response.write(': PROCESSING\n\n');
		send(choice({ role: 'assistant', content: null, refusal }));
		for (const content of piecesOf(text)) send(choice({ content }));
		if (request.fault === 'drop') return drop(response);
		if (request.fault === 'stream-error') {
			send({ ...choice({}, 'error'), error: { code: 502, message: 'Provider disconnected' } });
			return response.end();
		}
		send(choice({}, finish));
		if (usage && request.body.stream_options?.include_usage) send({ choices: [], usage });
		request.finished = true;
		return response.end('data: [DONE]\n\n');
	}
}
