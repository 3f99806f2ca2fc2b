import type { Host } from '../host/ports';
import { AnthropicProvider } from './anthropic';
import { ModelFailure } from './failure';
import type { ModelSettings, Provider } from './model';

export function createProvider(given: ModelSettings, host: Host): Provider {
	const settings = { ...given, apiKey: given.apiKey.trim(), baseUrl: given.baseUrl.trim() };
	if (!isWebAddress(settings.baseUrl)) {
		throw new ModelFailure(
			'blocked',
			'The base URL is not a plain web address; give one like https://api.anthropic.com.',
		);
	}
	if (!/^[\x21-\x7e]+$/.test(settings.apiKey)) {
		throw new ModelFailure(
			'blocked',
			'The API key is empty or holds characters that no key has; paste it again.',
		);
	}
	return new AnthropicProvider(settings, host.fetch);
}

function isWebAddress(text: string): boolean {
	try {
		const url = new URL(text);
		return /^https?:$/.test(url.protocol) && !url.username && !url.password;
	} catch {
		return false;
	}
}
