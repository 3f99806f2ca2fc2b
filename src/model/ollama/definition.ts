import type { ProviderDefinition } from '../model';

export const ollama = {
	assumedWindow: 8000,
	isKeyOptional: true,
	hasBatches: false,
	services: { ollama: { name: 'Ollama', baseUrl: 'http://localhost:11434', needsKey: false } },
	load: async () => (await import('./provider')).OllamaProvider,
} satisfies ProviderDefinition;
