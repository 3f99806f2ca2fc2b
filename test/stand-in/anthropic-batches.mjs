import { Refusal, refuse, sendJson } from './wire.mjs';

const MOST_REQUESTS = 100_000;
const DAY = 24 * 60 * 60 * 1000;

/**
 * Message Batches. `holdBatches` keeps them at work until it is unset, and `fail` may answer `expired` for
 * an item. `failBatchCall(route)` refuses a call, or answers `drop` to do its work and lose the response.
 */
export class AnthropicBatches {
	all = [];

	constructor(service) {
		this.service = service;
	}

	async serve({ route, url, body, response }) {
		const fault = this.service.model.behaviour.failBatchCall?.(route);
		if (fault?.status) throw new Refusal(fault);
		const send = (answer) => (fault === 'drop' ? response.destroy() : sendJson(response, answer));
		if (route === 'POST /v1/messages/batches') return send(describe(this.#create(body), url));
		if (route === 'GET /v1/messages/batches') {
			const data = this.all.toReversed().map((batch) => describe(batch, url));
			return send({ data, has_more: false, first_id: data[0]?.id ?? null, last_id: data.at(-1)?.id ?? null });
		}
		const [id, action] = route.split('/').slice(4);
		const batch = this.all.find((each) => each.id === id) ?? refuse(404, `message_batch_id: ${id}`);
		if (action === 'cancel') batch.isCancelled = true;
		await this.#work(batch);
		if (action !== 'results') return send(describe(batch, url));
		if (!batch.results) refuse(400, 'The batch has not ended.');
		response.writeHead(200, { 'content-type': 'application/binary' });
		// The service promises no order.
		response.end(
			batch.results
				.toReversed()
				.map((line) => `${JSON.stringify(line)}\n`)
				.join(''),
		);
	}

	#create({ requests }) {
		if (!(requests?.length > 0 && requests.length <= MOST_REQUESTS)) refuse(400, 'requests: wrong length');
		const ids = requests.map(({ custom_id: id }) => id);
		if (ids.some((id) => !/^[\w-]{1,64}$/.test(id))) refuse(400, 'custom_id: does not match its pattern');
		if (new Set(ids).size < ids.length) refuse(400, 'custom_id: must be unique within a batch');
		if (requests.some(({ params }) => params.stream)) refuse(400, 'stream: not supported in a batch');
		const batch = { id: `msgbatch_${this.all.length + 1}`, items: requests, createdAt: Date.now(), looks: 0 };
		this.all.push(batch);
		return batch;
	}

	/** A batch is never done at the first look. */
	async #work(batch) {
		const isHeld = batch.looks++ === 0 || this.service.model.behaviour.holdBatches;
		if (isHeld && !batch.isCancelled) return;
		batch.working ??= Promise.all(
			batch.items.map(async ({ custom_id: id, params }) => ({
				custom_id: id,
				result: batch.isCancelled ? { type: 'canceled' } : await this.#resultOf(params, batch),
			})),
		);
		batch.results = await batch.working;
	}

	async #resultOf(params, batch) {
		try {
			const request = Object.assign(this.service.accept(params), { batch: batch.id });
			if (request.fault !== 'expired')
				return {
					type: 'succeeded',
					message: await this.service.whole(request, new AbortController().signal),
				};
			request.usage = { inputTokens: 0, cachedTokens: 0, outputTokens: 0 };
			return { type: 'expired' };
		} catch (error) {
			if (!(error instanceof Refusal)) throw error;
			return { type: 'errored', error: this.service.errorBody(error) };
		}
	}
}

function describe({ id, items, results, createdAt }, url) {
	const count = (type) => results?.filter(({ result }) => result.type === type).length ?? 0;
	return {
		id,
		type: 'message_batch',
		processing_status: results ? 'ended' : 'in_progress',
		request_counts: {
			processing: results ? 0 : items.length,
			...Object.fromEntries(
				['succeeded', 'errored', 'canceled', 'expired'].map((type) => [type, count(type)]),
			),
		},
		created_at: new Date(createdAt).toISOString(),
		expires_at: new Date(createdAt + DAY).toISOString(),
		archived_at: null,
		results_url: results ? `${url.origin}/v1/messages/batches/${id}/results` : null,
	};
}
