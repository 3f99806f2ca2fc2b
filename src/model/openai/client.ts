import * as z from 'zod/mini';
import { parseJson } from '../../base/json';
import type { Host } from '../../host/ports';
import type { ModelSettings } from '../model';
import { responseFailure, connectionFailure, type ErrorResponse, timedFetch } from '../refusals';

/** A local model may load, work through a queue and read the prompt before it says anything. */
const IDLE_MINUTES = 20;
const LOOKUP_IDLE_MINUTES = 2;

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
export class ServiceError extends Error {
	constructor(readonly details: ErrorResponse) {
		super(details.message);
	}

	/** An error can also be the body of a 200, or an event in its stream. */
	static in(body: unknown, response?: Response): ServiceError | undefined {
		const { error, message, detail } = errorSchema.safeParse(Array.isArray(body) ? body[0] : body).data ?? {};
		if (!error && !response) return undefined;
		const fields = typeof error === 'object' ? error : { message: error ?? message ?? detail };
		const { type, code, param, metadata } = fields;
		return new ServiceError({
			status: response?.status ?? (typeof code === 'number' ? code : undefined),
			codes: [type, code, param].join(' '),
			message: [fields.message, metadata?.raw].filter(Boolean).join(': '),
			headers: response?.headers,
		});
	}
}

function baseOf({ baseUrl }: ModelSettings): string {
	const { origin, hostname, pathname } = new URL(baseUrl);
	const path = pathname.replace(/(\/chat\/completions|\/responses)?\/*$/, '');
	return `${origin}${path || (hostname.endsWith('.azure.com') ? '/openai/v1' : '/v1')}/`;
}

/** HTTP to an OpenAI-compatible service, or to one that words its errors alike. */
export class OpenAiClient {
	constructor(
		readonly settings: ModelSettings,
		private readonly host: Host,
		private readonly base = baseOf(settings),
	) {}

	/** A POST where there is a body. Anything but a success is thrown as `ServiceError`. */
	async call(path: string, signal?: AbortSignal, body?: object): Promise<Response> {
		const { apiKey } = this.settings;
		const fetch = timedFetch(this.host, body ? IDLE_MINUTES : LOOKUP_IDLE_MINUTES);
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
		throw ServiceError.in(parseJson(await response.text()), response) ?? new Error(response.statusText);
	}

	async read(path: string, signal?: AbortSignal, body?: object): Promise<unknown> {
		return parseJson(await (await this.call(path, signal, body)).text());
	}

	async translateErrors<T>(signal: AbortSignal | undefined, call: () => Promise<T>): Promise<T> {
		try {
			return await call();
		} catch (error) {
			signal?.throwIfAborted();
			throw error instanceof ServiceError
				? responseFailure(error.details, this.settings, this.host.clock.now())
				: connectionFailure(error, this.settings);
		}
	}
}
