import { anthropic } from './anthropic/definition';
import type { ServicePreset } from './model';
import { ollama } from './ollama/definition';
import { openai } from './openai/definition';

/** Every provider. Obsidian loads this list at startup, so a definition imports its code only in `load`. */
export const PROVIDERS = { anthropic, openai, ollama };

export type ProviderId = keyof typeof PROVIDERS;
export type ServiceId = { [Id in ProviderId]: keyof (typeof PROVIDERS)[Id]['services'] }[ProviderId];

export interface Service extends ServicePreset {
	provider: ProviderId;
	hasBatches: boolean;
}

export const DEFAULT_SERVICE: ServiceId = 'anthropic';

export const SERVICES = Object.fromEntries(
	Object.entries(PROVIDERS).flatMap(([provider, { services, hasBatches }]) =>
		Object.entries<ServicePreset>(services).map(([id, preset]) => [id, { ...preset, provider, hasBatches }]),
	),
) as Record<ServiceId, Service>;

export const serviceOf = (id: ServiceId): Service => SERVICES[id];

/** A compatible server at an address of the user's own may take no key. */
export function needsKey(id: ServiceId, baseUrl: string | undefined): boolean {
	const service = SERVICES[id];
	const isOwnServer = Boolean(baseUrl) && baseUrl !== service.baseUrl;
	return service.needsKey && !(isOwnServer && PROVIDERS[service.provider].isKeyOptional);
}
