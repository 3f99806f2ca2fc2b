import type { ProviderDefinition } from '../model';

export const openai = {
	// A local server may truncate a longer prompt with no error.
	assumedWindow: 8000,
	isKeyOptional: true,
	hasBatches: false,
	services: {
		openai: {
			name: 'OpenAI, or any compatible service',
			baseUrl: 'https://api.openai.com/v1',
			keyVariable: 'OPENAI_API_KEY',
			needsKey: true,
		},
		openrouter: {
			name: 'OpenRouter',
			baseUrl: 'https://openrouter.ai/api/v1',
			keyVariable: 'OPENROUTER_API_KEY',
			needsKey: true,
		},

		'lm-studio': { name: 'LM Studio', baseUrl: 'http://localhost:1234/v1', needsKey: false },
		'llama-cpp': { name: 'llama.cpp', baseUrl: 'http://localhost:8080/v1', needsKey: false },
	},
	load: async () => (await import('./provider')).OpenAiProvider,
} satisfies ProviderDefinition;
