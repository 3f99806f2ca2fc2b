import * as listed from 'virtual:price-list';
import type { Host } from '../host/ports';
import { blocked } from './failure';
import type { Model, ModelSettings, Provider } from './model';
import { hostOf } from './refusals';
import { DEFAULT_SERVICE, PROVIDERS, SERVICES } from './services';
import { checkedWindow } from './window';

export async function createProvider(given: ModelSettings, host: Host): Promise<Provider> {
	const definition = PROVIDERS[given.provider];
	const settings = {
		...given,
		apiKey: given.apiKey.trim(),
		baseUrl: given.baseUrl.trim(),
		workspaceId: given.workspaceId?.trim(),
	};
	if (!isWebAddress(settings.baseUrl)) {
		throw blocked(
			`The base URL is not a plain web address; give one like ${SERVICES[DEFAULT_SERVICE].baseUrl}.`,
		);
	}
	const isKeyless = definition.isKeyOptional && settings.apiKey === '';
	if (!isKeyless && !/^[\x21-\x7e]+$/.test(settings.apiKey)) {
		throw blocked('The API key is empty or holds characters that no key has; paste it again.');
	}
	if (!/^[\w-]*$/.test(settings.workspaceId ?? ''))
		throw blocked('The workspace ID holds characters that no ID has; paste it again.');
	return new (await definition.load())(settings, host);
}

/** Proves the key, the address and the model's name, and finds the model's limits and its price. */
export async function reach(settings: ModelSettings, host: Host, signal?: AbortSignal): Promise<Model> {
	const provider = await createProvider(settings, host);
	if (settings.batch && !provider.batches)
		throw blocked("Economy mode needs Anthropic's Message Batches; turn it off.");
	if (!settings.model) throw blocked('No model is chosen; choose one in the settings.');
	const info = await provider.describeModel(signal);
	const entry = listed.models.find(({ names }) => new RegExp(names).test(info.id.toLowerCase()));
	const stated = Math.min(settings.window ?? Infinity, info.maxInputTokens ?? Infinity);
	const window = stated < Infinity ? stated : entry?.window;
	const own = new Map(Object.entries(settings.prices ?? {})).get(settings.model);
	const prices = [
		// Anthropic bills a quarter more for what it writes to the cache.
		own && { ...own, cacheWrite: own.input * 1.25, source: 'your own prices' },
		info.price && { ...info.price, source: `the prices that ${hostOf(settings)} lists` },
		entry && { ...entry.price, source: listed.source },
	];
	return {
		settings,
		provider,
		// Staying below a dearer tier keeps one price true for every request.
		window: checkedWindow(
			Math.min(window ?? PROVIDERS[settings.provider].assumedWindow, entry?.pricierAbove ?? Infinity),
			settings,
			settings.window === window ? undefined : info.windowAdvice,
		),
		windowAdvice: info.windowAdvice,
		isWindowAssumed: window === undefined,
		maxOutputTokens: info.maxOutputTokens,
		thinking: 0,
		price: prices.find(Boolean) ?? null,
	};
}

function isWebAddress(text: string): boolean {
	try {
		const url = new URL(text);
		return /^https?:$/.test(url.protocol) && !url.username && !url.password;
	} catch {
		return false;
	}
}
