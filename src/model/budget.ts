import pLimit from 'p-limit';
import { sum } from '../base/collections';
import { blocked, ModelFailure } from './failure';
import type { RequestUsage, Model, ModelRequest, Price } from './model';
import { costOf, dollars } from './prices';

/** What a service adds to a prompt: roles, and its own words about the schema. */
const FRAMING_TOKENS = 500;
/** A count that is given beforehand may differ a little from the bill. */
const COUNT_MARGIN = 1.02;

/** The most that one run may use: US dollars, and tokens in and out together. */
export interface Cap {
	cost?: number;
	tokens?: number;
}

export interface Amount {
	cost: number;
	tokens: number;
}

export interface Reservation {
	/** With no more room for its reply than the cap leaves. */
	request: ModelRequest;
	/** The cap has changed since, so the request must be reserved again before it is sent. */
	isOutdated: () => boolean;
	/** Counts what the request used, and gives the amount that was counted. */
	charge: (usage: RequestUsage) => Amount;
	release: () => void;
}

/** Keeps a run within its cap, by setting aside the most that a request could use before it is sent. */
export class Budget {
	/** A request was refused, and the run has not been resumed since. */
	isExhausted = false;
	private readonly used: Amount = { cost: 0, tokens: 0 };
	private readonly reserved = new Map<Promise<void>, Amount>();
	private readonly serially = pLimit(1);

	/** The cap is read before each request, since the user may change it at any time. */
	constructor(private readonly readCap: () => Cap | undefined) {}

	get hasCap(): boolean {
		const { cost, tokens } = this.cap;
		return (cost ?? tokens) !== undefined;
	}

	get left(): Amount {
		const { cap } = this;
		const left = (unit: keyof Amount) =>
			Math.max(
				0,
				(cap[unit] ?? Infinity) - this.used[unit] - sum(this.reserved.values(), (most) => most[unit]),
			);
		return { cost: left('cost'), tokens: left('tokens') };
	}

	/** Counts an amount against the cap, such as what the run spent before it was resumed. */
	add(amount: Amount): Amount {
		this.used.cost += amount.cost;
		this.used.tokens += amount.tokens;
		return amount;
	}

	/** Waits while requests in flight may leave room. Fails as `capped` once none can. */
	async reserve(
		request: ModelRequest,
		model: Model,
		price: Price | null,
		signal: AbortSignal,
	): Promise<Reservation> {
		// No tokenizer makes more than a token of a byte.
		let input = bytesOf(request) + FRAMING_TOKENS;
		// Held even so, for a cap that is set while it is in flight.
		if (!this.hasCap) return this.hold(request, input, price);
		return this.serially(async () => {
			const available = () => this.affordableTokens(input, price);
			signal.throwIfAborted();
			if (available() < request.maxOutputTokens) {
				const counted = await model.provider.countTokens?.(request, signal).catch(() => undefined);
				if (counted) input = Math.ceil(counted * COUNT_MARGIN);
			}
			while (available() < request.maxOutputTokens && this.reserved.size > 0)
				await Promise.race(this.reserved.keys());
			signal.throwIfAborted();
			if (this.cap.cost !== undefined && !price)
				throw blocked(
					`The price of ${model.settings.model} is not known, so a cost cap cannot be enforced; give its price, or cap the tokens.`,
				);
			if (available() < request.minOutputTokens) {
				this.isExhausted = true;
				throw new ModelFailure(
					'capped',
					`The next request could pass the cap of ${capText(this.cap)}; raise the cap, then resume.`,
				);
			}
			const maxOutputTokens = Math.min(request.maxOutputTokens, available());
			return this.hold({ ...request, maxOutputTokens, isCapped: this.hasCap }, input, price);
		});
	}

	/** For a request in a batch that was sent already, which no cap can hold back. */
	unreserved(request: ModelRequest, price: Price | null): Reservation {
		const charge = (usage: RequestUsage) => this.add(amountOf(usage, price));
		return { request, isOutdated: () => false, charge, release: () => {} };
	}

	private get cap(): Cap {
		return this.readCap() ?? {};
	}

	private hold(request: ModelRequest, input: number, price: Price | null): Reservation {
		const output = request.maxOutputTokens;
		const most = { tokens: input + output, cost: price ? worstCost(input, output, price) : 0 };
		let notify = () => {};
		const released = new Promise<void>((resolve) => (notify = resolve));
		this.reserved.set(released, most);
		const { cost, tokens } = this.cap;
		return {
			request,
			isOutdated: () => this.cap.cost !== cost || this.cap.tokens !== tokens,
			charge: (usage) => this.add(usage.isExact || !request.isCapped ? amountOf(usage, price) : most),
			release: () => {
				this.reserved.delete(released);
				notify();
			},
		};
	}

	/** The output tokens that would still fit beside this input. */
	private affordableTokens(input: number, price: Price | null): number {
		const { cost, tokens } = this.left;
		const spare = price ? cost - worstCost(input, 0, price) : cost;
		const affordable = spare < 0 ? 0 : price?.output ? (spare * 1e6) / price.output : Infinity;
		return Math.floor(Math.min(tokens - input, affordable));
	}
}

export function capText({ cost, tokens }: Cap): string {
	const limits = [
		cost !== undefined && dollars(cost),
		tokens !== undefined && `${tokens.toLocaleString('en')} tokens`,
	];
	return limits.filter(Boolean).join(' or ');
}

function worstCost(input: number, output: number, price: Price): number {
	return (input * Math.max(price.input, price.cacheWrite ?? 0) + output * price.output) / 1e6;
}

function amountOf(usage: RequestUsage, price: Price | null): Amount {
	return {
		tokens: usage.inputTokens + usage.cachedTokens + usage.outputTokens,
		cost: price ? costOf(usage, price) : 0,
	};
}

function bytesOf({ prefix, turns, schema }: ModelRequest): number {
	const text = [prefix, JSON.stringify(schema), ...turns.map((turn) => turn.text)].join('');
	return new TextEncoder().encode(text).length;
}
