import * as z from 'zod/mini';
import { blocked } from '../failure';
import type { ModelInfo, Price } from '../model';
import { maybe, type OpenAiClient, ServiceError } from './client';
import { hostOf, notAService } from '../refusals';

const MAX_NAMED = 5;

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

export async function describeModel(client: OpenAiClient, signal?: AbortSignal): Promise<ModelInfo> {
	const { model } = client.settings;
	const listed = await listEntries(client, signal).catch((error: unknown) => {
		if (!hasStatus(error, 404, 405)) throw error;
	});
	if (!listed) return probe(client, signal);
	// Ollama adds `:latest`, Gemini adds `models/`, and OpenRouter does not list its routing variants.
	const names = [
		model,
		`${model}:latest`,
		`models/${model}`,
		model.replace(/(:(nitro|floor|exacto|online))+$/, ''),
	];
	const entry = names.map((name) => listed.find(({ id }) => id === name)).find(Boolean);
	if (!entry) {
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
	return { ...info, maxInputTokens: loaded ?? info.maxInputTokens };
}

async function listEntries(client: OpenAiClient, signal?: AbortSignal): Promise<Entry[]> {
	const list = listSchema.safeParse(await client.read('models', signal)).data;
	if (!list) throw notAService(client.settings);
	return Array.isArray(list) ? list : (list.data ?? []);
}

/** A gateway may serve completions alone. It refuses one with no messages for free, after checking the key. */
async function probe(client: OpenAiClient, signal?: AbortSignal): Promise<ModelInfo> {
	const { model } = client.settings;
	await client.read('chat/completions', signal, { model, messages: [] }).catch((error: unknown) => {
		if (!hasStatus(error, 400, 422)) throw error;
	});
	return infoOf({ id: model });
}

/** A local server runs a model with a smaller window than it could have, and tells only in its own API. */
async function loadedWindow({ id, owned_by: owner }: Entry, client: OpenAiClient, signal?: AbortSignal) {
	if (owner === 'organization_owner')
		return lmStudioSchema.parse(await client.read(`../api/v0/models/${encodeURIComponent(id)}`, signal))
			.loaded_context_length;
	if (owner !== 'library' && new URL(client.settings.baseUrl).port !== '11434') return undefined;
	// With no prompt, Ollama only loads the model.
	await client.read('../api/generate', signal, { model: id });
	const { models } = ollamaSchema.parse(await client.read('../api/ps', signal));
	return models.find(({ name }) => name === id)?.context_length;
}

function infoOf(entry: Entry): ModelInfo {
	return {
		id: entry.id,
		name: entry.name ?? entry.id,
		maxInputTokens: entry.context_length ?? entry.max_model_len ?? entry.context_window ?? null,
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
