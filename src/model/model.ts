export const DEFAULT_BASE_URL = 'https://api.anthropic.com';
export const DEFAULT_MODEL = 'claude-sonnet-5-5';

export interface ModelSettings {
	provider: 'anthropic';
	baseUrl: string;
	apiKey: string;
	model: string;
}

export interface ModelInfo {
	id: string;
	name: string;
	/** Null where the service does not say. */
	maxInputTokens: number | null;
	maxOutputTokens: number | null;
}

export interface Usage {
	requests: number;
	/** Not read from the cache; tokens written to it count here. */
	inputTokens: number;
	cachedTokens: number;
	outputTokens: number;
}

export interface Turn {
	role: 'user' | 'assistant';
	text: string;
}

export interface ModelRequest {
	/** The same for many requests, and cached by the service. */
	prefix: string;
	turns: Turn[];
	schema: Record<string, unknown>;
	maxOutputTokens: number;
}

export interface StreamEvents {
	/** The reply has begun, so its prefix can be read from the cache. */
	onStart(): void;
	/** Also called for a reply that then fails, since that is billed too. */
	onUsage(usage: Usage): void;
}

/** One service's wire protocol. Every fault is thrown as a `ModelFailure`. */
export interface Provider {
	listModels(signal?: AbortSignal): Promise<ModelInfo[]>;
	/** Proves the address, the key and the model's name without spending anything. */
	describeModel(signal?: AbortSignal): Promise<ModelInfo>;
	complete(request: ModelRequest, events: StreamEvents, signal: AbortSignal): Promise<string>;
}
