import * as z from 'zod/mini';
import { blocked, ModelFailure } from '../failure';
import type { ModelInfo, Price } from '../model';
import { maybe, type OpenAiClient, ServiceError } from './client';
import { hostOf, notAService } from '../refusals';

const MAX_NAMED = 5;

/** Each local server is known by the owner that it lists for its models. */
const [OLLAMA, LM_STUDIO, LLAMA_CPP] = ['library', 'organization_owner', 'llamacpp'];
const WINDOW_ADVICE: Record<string, string> = {
	[OLLAMA]: 'choose Ollama as the service (--provider ollama), which sets the window itself',
	[LM_STUDIO]: 'in LM Studio, load it again with a “Context Length” of 16,384 or more',
	[LLAMA_CPP]: 'start llama-server with --ctx-size 16384 or more',
};

const tokens = maybe(z.number().check(z.positive()));
const rate = maybe(z.coerce.number().check(z.nonnegative()));

const entrySchema = z.object({
	id: z.string(),
	name: maybe(z.string()),
	owned_by: maybe(z.string()),
	// OpenRouter's name for the window, then vLLM's, then Groq's.
	context_length: tokens,
	max_model_len: tokens,
	context_window: tokens,
	// llama.cpp's.
	meta: maybe(z.object({ n_ctx: tokens })),
	top_provider: maybe(z.object({ max_completion_tokens: tokens })),
	pricing: maybe(
		z.object({ prompt: rate, completion: rate, input_cache_read: rate, input_cache_write: rate }),
	),
});
const entries = z.array(entrySchema);
const listSchema = z.union([entries, z.object({ data: z.nullable(entries) })]);
const ollamaSchema = z.object({ models: z.array(z.object({ name: z.string(), context_length: tokens })) });
const lmStudioSchema = z.object({ loaded_context_length: tokens });

type Entry = z.infer<typeof entrySchema>;

export async function listModels(client: OpenAiClient, signal?: AbortSignal): Promise<ModelInfo[]> {
	return (await listEntries(client, signal)).map(infoOf);
}

/** `prove` sends one tiny request, for a key that may not list models and a model that is not listed, as on Azure. */
export async function describeModel(
	client: OpenAiClient,
	prove: () => Promise<void>,
	signal?: AbortSignal,
): Promise<ModelInfo> {
	const { model } = client.settings;
	const listed = await listEntries(client, signal).catch((error: unknown) => {
		if (!hasStatus(error, 401, 403, 404, 405)) throw error;
	});
	if (!listed) return prove().then(() => infoOf({ id: model }));
	// Ollama adds `:latest`, Gemini adds `models/`, and OpenRouter does not list its routing variants.
	const names = [
		model,
		`${model}:latest`,
		`models/${model}`,
		model.replace(/(:(nitro|floor|exacto|online))+$/, ''),
	];
	// llama.cpp serves its one model under any name.
	const only = listed.length === 1 && listed[0]?.owned_by === LLAMA_CPP ? listed[0] : undefined;
	const entry = names.map((name) => listed.find(({ id }) => id === name)).find(Boolean) ?? only;
	if (!entry) {
		// A local server would answer with whatever model it has loaded.
		const isLocal = listed.some(({ owned_by: owner = '' }) => owner in WINDOW_ADVICE);
		const isServed =
			!isLocal &&
			(await prove().then(
				() => true,
				(error: unknown) => {
					if (!(error instanceof ModelFailure && (error.hints.isNoModel ?? error.hints.isRejected)))
						throw error;
				},
			));
		if (isServed) return infoOf({ id: model });
		const some = listed.slice(0, MAX_NAMED).map(({ id }) => id);
		const advice =
			some.length > 0 ? `choose one that it lists, such as ${some.join(', ')}` : 'it lists none yet';
		throw blocked(`${hostOf(client.settings)} has no model "${model}"; ${advice}.`);
	}
	// OpenRouter lists its models to anyone, so only this proves the key.
	if (entry.pricing) {
		await client.read('key', signal).catch((error: unknown) => {
			if (hasStatus(error, 401)) throw error;
		});
	}
	const info = infoOf(entry);
	const loaded = await loadedWindow(entry, client, signal).catch(() => signal?.throwIfAborted());
	return {
		...info,
		maxInputTokens: loaded ?? info.maxInputTokens,
		windowAdvice: WINDOW_ADVICE[entry.owned_by ?? ''],
	};
}

async function listEntries(client: OpenAiClient, signal?: AbortSignal): Promise<Entry[]> {
	const list = listSchema.safeParse(await client.read('models', signal)).data;
	if (!list) throw notAService(client.settings);
	return Array.isArray(list) ? list : (list.data ?? []);
}

/** A local server runs a model with a smaller window than it could have, and tells only in its own API. */
async function loadedWindow({ id, owned_by: owner }: Entry, client: OpenAiClient, signal?: AbortSignal) {
	if (owner === LM_STUDIO)
		return lmStudioSchema.parse(await client.read(`../api/v0/models/${encodeURIComponent(id)}`, signal))
			.loaded_context_length;
	if (owner !== OLLAMA && new URL(client.settings.baseUrl).port !== '11434') return undefined;
	// With no prompt, Ollama only loads the model.
	await client.read('../api/generate', signal, { model: id });
	const { models } = ollamaSchema.parse(await client.read('../api/ps', signal));
	return models.find(({ name }) => name === id)?.context_length;
}

function infoOf(entry: Entry): ModelInfo {
	return {
		id: entry.id,
		name: entry.name ?? entry.id,
		maxInputTokens:
			entry.context_length ?? entry.max_model_len ?? entry.context_window ?? entry.meta?.n_ctx ?? null,
		maxOutputTokens: entry.top_provider?.max_completion_tokens ?? null,
		price: priceOf(entry),
	};
}

/** OpenRouter's rates are for one token. */
function priceOf({ pricing }: Entry): Price | undefined {
	if (pricing?.prompt === undefined || pricing.completion === undefined) return undefined;
	const [cacheRead, cacheWrite] = [pricing.input_cache_read, pricing.input_cache_write].map((each) =>
		each ? each * 1e6 : undefined,
	);
	return { input: pricing.prompt * 1e6, output: pricing.completion * 1e6, cacheRead, cacheWrite };
}

function hasStatus(error: unknown, ...statuses: number[]): boolean {
	return error instanceof ServiceError && statuses.includes(error.details.status ?? 0);
}
