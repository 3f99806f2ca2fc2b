import { modelSettingsFor } from '../api/model-settings';
import { needsKey, parsePrice, serviceOf } from '../api/options';
import type { Cap, ModelSettings } from '../api/types';
import type { Settings, WikiPlugin } from './settings';

/** Null while the service needs a key and this device has none. */
export function modelSettings({ app, settings }: WikiPlugin): ModelSettings | null {
	const service = serviceOf(settings.service);
	const baseUrl = settings.baseUrl.trim() || undefined;
	const secret = service.needsKey && settings.apiKeySecret;
	const apiKey = (secret && app.secretStorage.getSecret(secret)?.trim()) || '';
	if (!apiKey && needsKey(settings.service, baseUrl)) return null;
	return modelSettingsFor(settings.service, {
		apiKey,
		baseUrl,
		model: settings.model.trim() || undefined,
		fileModel: settings.fileModel.trim() || undefined,
		window: settings.contextWindow || undefined,
		effort: settings.effort || undefined,
		workspaceId: settings.workspaceId.trim() || undefined,
		prices: Object.fromEntries(pricesIn(settings.prices).filter((price) => price !== undefined)),
		batch: settings.economyMode && service.hasBatches,
	});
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
