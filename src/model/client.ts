import { shortHash } from '../base/hash';
import { getOrInsert } from '../base/memoize';
import type { Batches } from './batches';
import type { Amount, Budget, Reservation } from './budget';
import { blocked, ModelFailure, type ModelFailureKind } from './failure';
import { normalizeReply } from './loose-json';
import type { RequestUsage, Model, ModelRequest, Price, Usage } from './model';
import { costOf, rateOf } from './prices';
import type { Throttle } from './throttle';
import { checkedWindow } from './window';

/** A limit by the minute outlasts a few quick tries. */
const TRIES: Partial<Record<ModelFailureKind, number>> = { busy: 8, passing: 4, unreachable: 4 };
export const PAGE_TRIES = 3;
const FIRST_BACKOFF = 1000;
const MAX_WAIT = 10 * 60_000;
/** With this many different requests rejected in a row, the fault is not in their pages. */
const MAX_REJECTED = 5;
/** In tokens. A limit costs nothing until it is used, so it is raised in large steps. */
const THINKING = { least: 16_000, most: 64_000 };

/** Keeps a finished reply until its result is safe, so that a crash in between costs nothing. */
export interface ReplyStore {
	read(key: string): Promise<string | null>;
	write(key: string, reply: string): Promise<void>;
	forget(key: string): Promise<void>;
}

export interface ClientOptions {
	replies: ReplyStore;
	batches: Batches;
	budget: Budget;
	throttle: Throttle;
	signal: AbortSignal;
	/** Wraps each request on the wire, and holds it back while the run is paused. */
	admit: <T>(send: () => Promise<T>) => Promise<T>;
	/** `counted` is what it took of the cap. */
	onUsage: (usage: Usage, counted: Amount) => void;
	/** Stores what has been spent, after each reply or failure. */
	saveUsage: () => Promise<void>;
	/** Says what a request is waiting for, until the function that it gives is called. */
	onWait: (reason: string) => () => void;
}

/** Sends requests with retries and within the cap, and never sends one whose reply is stored. */
export class ModelClient {
	private readonly warmCaches = new Map<string, Promise<void>>();
	/** Those that have met a passing fault since the last reply. */
	private readonly failing = new Set<string>();
	private readonly rejected = new Set<string>();

	constructor(private readonly options: ClientOptions) {}

	async ask(request: ModelRequest, model: Model): Promise<string> {
		const { replies, saveUsage } = this.options;
		const stored = await replies.read(request.key);
		if (stored !== null) return stored;
		try {
			const reply = normalizeReply(await this.sendWithRetries(request, model), request.schema);
			this.rejected.clear();
			this.failing.clear();
			await replies.write(request.key, reply);
			return reply;
		} finally {
			await saveUsage();
		}
	}

	forget({ key }: ModelRequest): Promise<void> {
		return this.options.replies.forget(key);
	}

	/** A request that was tried out says nothing against the service until its parts have been tried too. */
	excuse({ key }: ModelRequest): void {
		this.failing.delete(key);
	}

	private async sendWithRetries(request: ModelRequest, model: Model): Promise<string> {
		const { throttle, batches, onWait } = this.options;
		for (let attempt = 1; ; attempt++) {
			try {
				const inBatch = model.provider.batches && (model.settings.batch || batches.holds(request));
				return await (inBatch ? this.send(request, model, true) : this.stream(request, model));
			} catch (error) {
				if (!(error instanceof ModelFailure)) throw error;
				const { fault, hints } = error;
				if (hints.window)
					model.window = checkedWindow(
						model.isWindowAssumed ? hints.window : Math.min(model.window, hints.window),
						model.settings,
						model.windowAdvice,
					);
				if (hints.window) model.isWindowAssumed = false;
				model.maxOutputTokens = hints.maxOutput ?? model.maxOutputTokens;
				if (hints.isRejected && this.rejected.add(request.key).size >= MAX_REJECTED) {
					this.rejected.clear();
					const advice = `, as it did the ${MAX_REJECTED - 1} before it; check the model and the account.`;
					throw blocked(error.message.replace(/\.$/, advice));
				}
				// While other requests fail too, the fault is the service's, and the run waits for it.
				if (fault === 'passing' && this.failing.add(request.key).size === 1 && attempt >= PAGE_TRIES)
					throw new ModelFailure('bad-reply', error.message, { isTriedOut: true });
				const tries = TRIES[fault];
				if (!tries) throw error;
				const wait = hints.retryAfter ?? FIRST_BACKOFF * 2 ** (attempt - 1);
				// The next page would fare no better, so the run waits for the user.
				if (wait > MAX_WAIT) throw blocked(withWait(error.message, wait));
				if (attempt >= tries) throw new ModelFailure('unreachable', error.message);
				throttle.pauseFor(wait);
				const clearStatus = onWait(error.message.replace(/;[^;]*$/, '; trying again shortly.'));
				await throttle.whenResumed(this.ownSignal()).finally(clearStatus);
			}
		}
	}

	/** The prompt cache can be read only once a first reply has begun, so one request goes ahead for each opening. */
	private async stream(request: ModelRequest, model: Model): Promise<string> {
		const { throttle } = this.options;
		let onStart = () => {};
		const started = new Promise<void>((resolve) => (onStart = resolve));
		const { text: opening = '', cacheAt = [] } = request.turns[0] ?? {};
		const warm = [0, ...cacheAt].map((length) =>
			getOrInsert(this.warmCaches, model.settings.model + shortHash(opening.slice(0, length)), () => started),
		);
		await Promise.all(warm.filter((other) => other !== started));
		return throttle.run(async () => {
			try {
				const text = await this.send(request, model, false, onStart);
				throttle.speedUp();
				return text;
			} catch (error) {
				// Here, before this request's place goes to the next.
				if (error instanceof ModelFailure && TRIES[error.fault]) {
					const { retryAfter = FIRST_BACKOFF } = error.hints;
					if (error.fault === 'busy') throttle.slowDown();
					throttle.pauseFor(retryAfter > MAX_WAIT ? FIRST_BACKOFF : retryAfter);
				}
				throw error;
			} finally {
				onStart();
			}
		});
	}

	private async send(
		asked: ModelRequest,
		model: Model,
		inBatch: boolean,
		onStart = () => {},
	): Promise<string> {
		const { batches, budget, admit, onUsage, onWait } = this.options;
		const signal = this.ownSignal();
		const price = rateOf(model, inBatch);
		await this.whenAllowed();
		const { request, charge, release } =
			inBatch && batches.holds(asked)
				? budget.unreserved(asked, price)
				: await this.reserve(asked, model, price);
		let billed = 0;
		const record = (usage: RequestUsage) => {
			billed = usage.outputTokens;
			onUsage({ ...usage, cost: price ? costOf(usage, price) : undefined }, charge(usage));
		};
		try {
			return await admit(() => {
				const service = inBatch && model.provider.batches;
				if (!service) return model.provider.complete(request, { onStart, onUsage: record }, signal);
				const clearStatus = onWait(
					'Waiting for a batch, which can take up to a day. It continues if you quit.',
				);
				return batches.complete(request, service, { onStart, onUsage: record }).finally(clearStatus);
			});
		} catch (error) {
			const said = error instanceof ModelFailure ? error.hints.saidTokens : undefined;
			// Most of the limit went on something other than the reply.
			if (said !== undefined && (said === 0 || billed - said > request.maxOutputTokens / 2))
				model.thinking = Math.max(
					model.thinking,
					Math.min(THINKING.most, Math.max(THINKING.least, request.maxOutputTokens * 2)),
				);
			throw error;
		} finally {
			release();
		}
	}

	/** A pause may fall between reserving and sending, and the cap may be changed in it. */
	private async reserve(request: ModelRequest, model: Model, price: Price | null): Promise<Reservation> {
		for (;;) {
			const reservation = await this.options.budget.reserve(request, model, price, this.ownSignal());
			await this.whenAllowed().catch((error: unknown) => {
				reservation.release();
				throw error;
			});
			if (!reservation.isOutdated()) return reservation;
			reservation.release();
		}
	}

	private async whenAllowed(): Promise<void> {
		const { throttle, admit } = this.options;
		do {
			await throttle.whenResumed(this.ownSignal());
			await admit(() => Promise.resolve());
		} while (throttle.isPaused);
	}

	/** Node warns of a leak once more than ten listen to one signal. */
	private ownSignal(): AbortSignal {
		return AbortSignal.any([this.options.signal]);
	}
}

function withWait(message: string, milliseconds: number): string {
	return message.replace(/;[^;]*$/, `; resume in ${Math.ceil(milliseconds / 60_000)} minutes, as it asks.`);
}
