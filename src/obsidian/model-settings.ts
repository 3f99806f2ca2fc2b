import type { Cap } from '../model/budget';
import type { ModelSettings } from '../model/model';
import { parsePrice } from '../model/prices';
import { needsKey, serviceOf } from '../model/services';
import type { Settings, WikiPlugin } from './settings';

/** Null while the service needs a key and this device has none. */
export function modelSettings({ app, settings }: WikiPlugin): ModelSettings | null {
	const service = serviceOf(settings.service);
	const baseUrl = settings.baseUrl.trim() || service.baseUrl;
	const secret = service.needsKey && settings.apiKeySecret;
	const apiKey = (secret && app.secretStorage.getSecret(secret)?.trim()) || '';
	if (!apiKey && needsKey(settings.service, baseUrl)) return null;
	return {
		provider: service.provider,
		apiKey,
		baseUrl,
		model: settings.model.trim() || (service.model ?? ''),
		fileModel: settings.fileModel.trim() || undefined,
		window: settings.contextWindow || undefined,
		prices: Object.fromEntries(pricesIn(settings.prices).filter((price) => price !== undefined)),
		batch: settings.economyMode && service.provider === 'anthropic',
	};
}

export function capOf({ maxCost, maxTokens }: Settings): Cap | undefined {
	return maxCost || maxTokens ? { cost: maxCost || undefined, tokens: maxTokens || undefined } : undefined;
}

export function pricesError(text: string): string | undefined {
	return pricesIn(text).includes(undefined)
		? 'Write each as MODEL=IN/OUT, such as my-model=0.50/2.'
		: undefined;
}

function pricesIn(text: string) {
	return text
		.split(',')
		.filter((price) => price.trim())
		.map(parsePrice);
}
