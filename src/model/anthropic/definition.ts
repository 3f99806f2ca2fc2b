import type { ProviderDefinition } from '../model';

export const anthropic = {
	assumedWindow: 200_000,
	isKeyOptional: false,
	hasBatches: true,
	services: {
		anthropic: {
			name: 'Anthropic',
			baseUrl: 'https://api.anthropic.com',
			keyVariable: 'ANTHROPIC_API_KEY',
			needsKey: true,
			model: 'claude-sonnet-5-5',
		},
	},
	load: async () => (await import('./provider')).AnthropicProvider,
} satisfies ProviderDefinition;
