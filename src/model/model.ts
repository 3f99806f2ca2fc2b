import type { Host } from '../host/ports';
import type { Effort } from './effort';
import type { ProviderId } from './services';

export interface ModelSettings {
	/** The wire protocol. */
	provider: ProviderId;
	baseUrl: string;
	/** Empty for a service that takes none. */
	apiKey: string;
	model: string;
	/** A cheaper model of the same service, for the notes on single files. */
	fileModel?: string;
	/** The user's own figure for the context window, in tokens. */
	window?: number;
	/** The user's own prices, by model. */
	prices?: Record<string, Price>;
	/** How much the model thinks. One that has no such setting goes without it. */
	effort?: Effort;
	/** For an Anthropic key that belongs to no one workspace. */
	workspaceId?: string;
	/** Send requests as Message Batches. */
	batch?: boolean;
}

/** US dollars per million tokens. The cache's rates are the input's where they are absent. */
export interface Price {
	input: number;
	output: number;
	cacheRead?: number;
	cacheWrite?: number;
}

export interface ModelInfo {
	id: string;
	name: string;
	/** Null where the service does not say. */
	maxInputTokens: number | null;
	maxOutputTokens: number | null;
	/** Where the service itself states one. */
	price?: Price;
	/** What to do where the window is too small. */
	windowAdvice?: string;
}

export interface Usage {
	requests: number;
	/** Not read from the cache; tokens written to it count here. */
	inputTokens: number;
	cachedTokens: number;
	outputTokens: number;
	/** In US dollars, where the price is known. */
	cost?: number;
}

/** What one request used. */
export interface RequestUsage extends Usage {
	/** The part of `inputTokens` that was written to the cache. */
	cacheWriteTokens: number;
	/** False where the service gave no figures, or the reply broke off before the last of them. */
	isExact: boolean;
}

export interface Turn {
	role: 'user' | 'assistant';
	text: string;
	/** The lengths of the openings of `text` that other requests have too. */
	cacheAt?: number[];
}

export interface ModelRequest {
	/** Requests with one key may have one reply: 1 to 64 letters and digits. */
	key: string;
	/** The same for many requests, and cached by the service. */
	prefix: string;
	turns: Turn[];
	schema: Record<string, unknown>;
	maxOutputTokens: number;
	/** With less room than this for its reply, it is not worth sending. */
	minOutputTokens: number;
	/** A cap relies on `maxOutputTokens`, so the request must not go without it. */
	isCapped?: boolean;
}

/** What a request has the model read. */
export type Prompted = Pick<ModelRequest, 'prefix' | 'turns' | 'schema'>;

export interface StreamEvents {
	/** The reply has begun, so its prefix can be read from the cache. */
	onStart(): void;
	/** Also called for a reply that then fails, since that is billed too. */
	onUsage(usage: RequestUsage): void;
}

/** What is known of a provider before its code is loaded. */
export interface ProviderDefinition {
	/** In tokens, for a model whose context window nobody states. */
	assumedWindow: number;
	/** Some servers of this protocol take no key. */
	isKeyOptional: boolean;
	/** Its `Provider` has `batches`. */
	hasBatches: boolean;
	/** By id, which is stored in settings and typed after `--provider`. */
	services: Record<string, ServicePreset>;
	load(): Promise<new (settings: ModelSettings, host: Host) => Provider>;
}

export interface ServicePreset {
	name: string;
	baseUrl: string;
	/** The command line reads the key from here. Absent for a service that is sent no key. */
	keyVariable?: string;
	needsKey: boolean;
	/** Absent where the user must choose. */
	model?: string;
}

/** One service's wire protocol, for one model. Every fault is thrown as a `ModelFailure`. */
export interface Provider {
	listModels(signal?: AbortSignal): Promise<ModelInfo[]>;
	/** Proves the address, the key and the model's name for nothing or for one tiny request. */
	describeModel(signal?: AbortSignal): Promise<ModelInfo>;
	complete(request: ModelRequest, events: StreamEvents, signal: AbortSignal): Promise<string>;
	/** The characters that a reply's schema adds to a prompt, in the form in which it is sent. */
	schemaLength(schema: ModelRequest['schema']): number;
	/** The request's input tokens, where the service counts them for free. */
	countTokens?(request: Prompted, signal: AbortSignal): Promise<number>;
	batches?: BatchService;
}

export interface BatchService {
	/** Gives the batch's id. */
	submit(requests: ModelRequest[]): Promise<string>;
	/** The id of a batch of this size that was made at about this time, if there is one. */
	find(size: number, time: number, signal: AbortSignal): Promise<string | undefined>;
	/** By key, and undefined while the batch is at work. Empty for a batch that the service no longer has. */
	results(id: string, signal: AbortSignal): Promise<Map<string, BatchResult> | undefined>;
	cancel(id: string): Promise<void>;
}

export interface BatchResult {
	usage?: RequestUsage;
	/** Throws the item's `ModelFailure`, if it failed. */
	text(): string;
}

/** A model that has been reached, with all that is known of it. */
export interface Model {
	settings: ModelSettings;
	provider: Provider;
	/** The most tokens in a request and its reply together. It shrinks if the service names a smaller figure. */
	window: number;
	/** Nobody stated the window, so a small one is taken. */
	isWindowAssumed: boolean;
	windowAdvice?: string;
	/** Null where the service does not say. */
	maxOutputTokens: number | null;
	/** The tokens that it has been found to need before a reply. */
	thinking: number;
	/** Outside a batch. Null where it is not known. */
	price: (Price & { source: string }) | null;
}
