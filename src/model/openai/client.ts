import * as z from 'zod/mini';
import type { Clock, Fetch, Host } from '../../host/ports';
import { parsed } from '../loose-json';
import type { ModelSettings } from '../model';
import { explainRefusal, explainSilence, type Refusal } from '../refusals';
import { watchedFetch } from '../watched-fetch';

/** A local model may load, work through a queue and read the prompt before it says anything. */
const PATIENCE = 20 * 60_000;
const LOOKUP_PATIENCE = 2 * 60_000;

/** Services differ in every field, so one that is not as expected counts as absent. */
export const maybe = <Type extends z.ZodMiniType>(type: Type) => z.catch(z.optional(type), undefined);

const detailsSchema = z.object({
	message: maybe(z.string()),
	type: maybe(z.string()),
	code: maybe(z.union([z.string(), z.number()])),
	param: maybe(z.string()),
	metadata: maybe(z.object({ raw: maybe(z.string()) })),
});
const errorSchema = z.object({
	error: maybe(z.union([z.string(), detailsSchema])),
	message: maybe(z.string()),
	detail: maybe(z.string()),
});

/** The service's own error, before it is put into words. */
export class Refused extends Error {
	constructor(readonly refusal: Refusal) {
		super(refusal.message);
	}

	/** An error can also be the body of a 200, or an event in its stream. */
	static in(body: unknown, response?: Response): Refused | undefined {
		const { error, message, detail } = errorSchema.safeParse(Array.isArray(body) ? body[0] : body).data ?? {};
		if (!error && !response) return undefined;
		const details = typeof error === 'object' ? error : { message: error ?? message ?? detail };
		const { type, code, param, metadata } = details;
		return new Refused({
			status: response?.status ?? (typeof code === 'number' ? code : undefined),
			codes: [type, code, param].join(' '),
			message: [details.message, metadata?.raw].filter(Boolean).join(': '),
			headers: response?.headers,
		});
	}
}

/** HTTP to an OpenAI-compatible service. */
export class OpenAiClient {
	private readonly base: string;
	private readonly clock: Clock;
	private readonly fetch: Fetch;

	constructor(
		readonly settings: ModelSettings,
		host: Host,
	) {
		const { origin, pathname } = new URL(settings.baseUrl);
		const path = pathname.replace(/(\/chat\/completions)?\/*$/, '');
		this.base = `${origin}${path || '/v1'}/`;
		this.clock = host.clock;
		this.fetch = host.fetch;
	}

	/** A POST where there is a body. Anything but a success is thrown as `Refused`. */
	async call(path: string, signal?: AbortSignal, body?: object): Promise<Response> {
		const { apiKey } = this.settings;
		const fetch = watchedFetch(this.fetch, this.clock, body ? PATIENCE : LOOKUP_PATIENCE);
		const response = await fetch(new URL(path, this.base), {
			method: body ? 'POST' : 'GET',
			headers: {
				...(apiKey && { authorization: `Bearer ${apiKey}` }),
				...(body && { 'content-type': 'application/json' }),
			},
			body: body && JSON.stringify(body),
			signal,
		});
		if (response.ok) return response;
		throw Refused.in(parsed(await response.text()), response) ?? new Error(response.statusText);
	}

	async read(path: string, signal?: AbortSignal, body?: object): Promise<unknown> {
		return parsed(await (await this.call(path, signal, body)).text());
	}

	async explained<T>(signal: AbortSignal | undefined, call: () => Promise<T>): Promise<T> {
		try {
			return await call();
		} catch (error) {
			signal?.throwIfAborted();
			throw error instanceof Refused
				? explainRefusal(error.refusal, this.settings, this.clock.now())
				: explainSilence(error, this.settings);
		}
	}
}
