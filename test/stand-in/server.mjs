import { once } from 'node:events';
import { createServer } from 'node:http';
import { text as readText } from 'node:stream/consumers';
import { Anthropic } from './anthropic.mjs';
import { Model } from './model.mjs';
import { OpenAi } from './openai.mjs';
import { Refusal, refuse, sendJson } from './wire.mjs';

const API_KEY = 'dummy';

/**
 * A model service on loopback. The options seed `behaviour`, which may be changed while it runs:
 *
 * - `delay`: milliseconds before each reply. `holdAfter`: replies after the nth hang until it is unset.
 * - `lie`: adds invented names and live text. `summaryChanged`: a revision says that its summary changed.
 * - `fail(request)`: nothing, `{ status, type, message, headers }`, or one of `cut-off`, `refusal`,
 *   `empty`, `stall`, `drop` and `stream-error`.
 * - `edit(page, request)`: alters a page in place, or gives another, or gives null to leave it out.
 * - `wrap(text, request)`: replaces the reply's whole text.
 * - `window`: the most tokens in a request. `inbox`: a folder in which someone else answers.
 * - `tokenScale`: its tokenizer makes so many times the tokens. `thinking`: tokens that it spends before each reply.
 * - `workspace`: the id that Anthropic's requests must name.
 * - `capabilities`: what Anthropic's list says of every model.
 * - More for Message Batches and for OpenAI's protocol is in `anthropic-batches.mjs` and `openai.mjs`.
 *
 * Each of `requests` has `number` (from 1), `body`, `prefix`, `turns`, `pages` (the ids due), `isRepair`,
 * `usage` (`inputTokens`, `cachedTokens`, `outputTokens`) and `finished` (its whole reply was sent).
 */
export async function startStandIn({ port = 0, ...behaviour } = {}) {
	const model = new Model(behaviour);
	const anthropic = new Anthropic(model, API_KEY);
	const openAi = new OpenAi(model, API_KEY);
	const server = createServer((incoming, response) => {
		const isAnthropic = 'anthropic-version' in incoming.headers || incoming.url.startsWith('/v1/messages');
		void serve(isAnthropic ? anthropic : openAi, incoming, response);
	});
	// A busy test holds up this process, which would then close a connection under its own client.
	server.keepAliveTimeout = 0;
	await once(server.listen(port, '127.0.0.1'), 'listening');
	return {
		url: `http://127.0.0.1:${server.address().port}`,
		apiKey: API_KEY,
		requests: model.requests,
		batches: anthropic.batches.all,
		behaviour,
		close() {
			const closed = new Promise((resolve) => server.close(() => resolve()));
			server.closeAllConnections();
			return closed;
		},
	};
}

async function serve(protocol, incoming, response) {
	const gone = new AbortController();
	response.on('close', () => gone.abort());
	try {
		const url = new URL(incoming.url, `http://${incoming.headers.host}`);
		await protocol.serve({
			route: `${incoming.method} ${url.pathname}`,
			url,
			headers: incoming.headers,
			body: parse(await readText(incoming)),
			response,
			signal: gone.signal,
		});
	} catch (error) {
		if (gone.signal.aborted) return;
		if (!(error instanceof Refusal)) console.error(error);
		if (response.headersSent) return response.destroy();
		const refusal = error instanceof Refusal ? error : new Refusal({ status: 500, message: error.message });
		sendJson(response, protocol.errorBody(refusal), refusal.status, refusal.headers);
	}
}

function parse(text) {
	try {
		return JSON.parse(text || '{}');
	} catch {
		return refuse(400, 'The request body is not valid JSON.');
	}
}
