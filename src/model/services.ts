import { DEFAULT_BASE_URL, DEFAULT_MODEL, type ModelSettings } from './model';

export interface Service {
	name: string;
	provider: ModelSettings['provider'];
	baseUrl: string;
	/** The command line reads the key from here. Absent for a service that is sent no key. */
	keyVariable?: string;
	needsKey: boolean;
	/** Absent where the user must choose. */
	model?: string;
}

/** The presets. Their ids are stored in settings and typed after `--provider`. */
export const SERVICES = {
	anthropic: {
		name: 'Anthropic',
		provider: 'anthropic',
		baseUrl: DEFAULT_BASE_URL,
		keyVariable: 'ANTHROPIC_API_KEY',
		needsKey: true,
		model: DEFAULT_MODEL,
	},
	openai: {
		name: 'OpenAI, or any compatible service',
		provider: 'openai',
		baseUrl: 'https://api.openai.com/v1',
		keyVariable: 'OPENAI_API_KEY',
		needsKey: true,
	},
	openrouter: {
		name: 'OpenRouter',
		provider: 'openai',
		baseUrl: 'https://openrouter.ai/api/v1',
		keyVariable: 'OPENROUTER_API_KEY',
		needsKey: true,
	},
	ollama: { name: 'Ollama', provider: 'openai', baseUrl: 'http://localhost:11434/v1', needsKey: false },
	'lm-studio': {
		name: 'LM Studio',
		provider: 'openai',
		baseUrl: 'http://localhost:1234/v1',
		needsKey: false,
	},
} satisfies Record<string, Service>;

export type ServiceId = keyof typeof SERVICES;

export const serviceOf = (id: ServiceId): Service => SERVICES[id];

/** A compatible server at an address of the user's own may take no key. */
export function needsKey(id: ServiceId, baseUrl: string | undefined): boolean {
	const service = serviceOf(id);
	return service.needsKey && (service.provider === 'anthropic' || !baseUrl || baseUrl === service.baseUrl);
}
