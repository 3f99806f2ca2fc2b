import { longHash } from '../host/hash';
import type { Clock } from '../host/ports';
import { ModelFailure } from './failure';
import type { ModelRequest, Provider, Usage } from './model';

const TRIES = 4;
const FIRST_BACKOFF = 1000;
const LONGEST_WAIT = 120_000;

/** Keeps a finished reply until its result is safe, so that a crash in between costs nothing. */
export interface ReplyStore {
	read(key: string): Promise<string | null>;
	write(key: string, reply: string): Promise<void>;
	forget(key: string): Promise<void>;
}

export interface ClientOptions {
	provider: Provider;
	clock: Clock;
	replies: ReplyStore;
	signal: AbortSignal;
	/** Wraps each request on the wire, and holds it back while the run is paused. */
	admit: <T>(send: () => Promise<T>) => Promise<T>;
	onUsage: (usage: Usage) => void;
}

/** Sends requests with retries, and never sends one whose reply is stored. */
export class ModelClient {
	private cacheWarm: Promise<void> | undefined;
	/** A busy service slows every request down, not only the one that it refused. */
	private quietUntil = 0;

	constructor(private readonly options: ClientOptions) {}

	async ask(request: ModelRequest): Promise<string> {
		const { replies } = this.options;
		const stored = await replies.read(keyOf(request));
		if (stored !== null) return stored;
		const reply = await this.sendWithRetries(request);
		await replies.write(keyOf(request), reply);
		return reply;
	}

	forget(request: ModelRequest): Promise<void> {
		return this.options.replies.forget(keyOf(request));
	}

	private async sendWithRetries(request: ModelRequest): Promise<string> {
		const { clock, signal } = this.options;
		for (let attempt = 1; ; attempt++) {
			while (this.quietUntil > clock.now()) await clock.sleep(this.quietUntil - clock.now(), signal);
			try {
				return await this.send(request);
			} catch (error) {
				const passing = error instanceof ModelFailure && ['passing', 'unreachable'].includes(error.fault);
				if (!passing) throw error;
				// The next page would fare no better, so the run waits for the user.
				if (attempt === TRIES) throw new ModelFailure('unreachable', error.message);
				const wait = error.retryAfterMilliseconds ?? FIRST_BACKOFF * 2 ** (attempt - 1);
				this.quietUntil = Math.max(this.quietUntil, clock.now() + Math.min(wait, LONGEST_WAIT));
			}
		}
	}

	/** The prompt cache can be read only once a first reply has begun, so one request goes ahead. */
	private async send(request: ModelRequest): Promise<string> {
		const { provider, admit, onUsage, signal } = this.options;
		let onStart = () => {};
		if (this.cacheWarm) await this.cacheWarm;
		else this.cacheWarm = new Promise((resolve) => (onStart = resolve));
		try {
			return await admit(() => provider.complete(request, { onStart, onUsage }, signal));
		} finally {
			onStart();
		}
	}
}

function keyOf(request: ModelRequest): string {
	return longHash(JSON.stringify([request.prefix, request.turns]));
}
