import pLimit from 'p-limit';
import { ModelFailure } from './failure';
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

interface Amount {
	cost: number;
	tokens: number;
}

export interface Reservation {
	/** With no more room for its reply than the cap leaves. */
	request: ModelRequest;
	/** With no usage, the service took nothing. */
	release: (usage?: RequestUsage) => void;
}

/** Keeps a run within its cap, by setting aside the most that a request could use before it is sent. */
export class Budget {
	/** A request was refused, and no more has been allowed since. */
	isExhausted = false;
	private allowances = 1;
	private readonly used: Amount = { cost: 0, tokens: 0 };
	private readonly reserved = new Map<Promise<void>, Amount>();
	private readonly serially = pLimit(1);

	constructor(private readonly cap: Cap = {}) {}

	get hasCap(): boolean {
		return (this.cap.cost ?? this.cap.tokens) !== undefined;
	}

	get left(): Amount {
		const left = (unit: keyof Amount) =>
			[...this.reserved.values()].reduce(
				(rest, amount) => rest - amount[unit],
				(this.cap[unit] ?? Infinity) * this.allowances - this.used[unit],
			);
		return { cost: left('cost'), tokens: left('tokens') };
	}

	/** As much again as the cap. */
	allowMore(): void {
		this.allowances++;
		this.isExhausted = false;
	}

	/** Waits while requests in flight may leave room. Fails as `capped` once none can. */
	async reserve(
		request: ModelRequest,
		model: Model,
		price: Price | null,
		signal: AbortSignal,
	): Promise<Reservation> {
		if (!this.hasCap) return { request, release: () => {} };
		return this.serially(async () => {
			// No tokenizer makes more than a token of a byte.
			let input = bytesOf(request) + FRAMING_TOKENS;
			const available = () => this.affordableTokens(input, price);
			signal.throwIfAborted();
			if (available() < request.maxOutputTokens) {
				const counted = await model.provider.countTokens?.(request, signal).catch(() => undefined);
				if (counted) input = Math.ceil(counted * COUNT_MARGIN);
			}
			while (available() < request.maxOutputTokens && this.reserved.size > 0)
				await Promise.race(this.reserved.keys());
			signal.throwIfAborted();
			if (available() < request.minOutputTokens) {
				this.isExhausted = true;
				throw new ModelFailure(
					'capped',
					`The next request could pass the cap of ${capText(this.cap)}; resume to allow that much again.`,
				);
			}
			const maxOutputTokens = Math.min(request.maxOutputTokens, available());
			return this.hold({ ...request, maxOutputTokens, isCapped: true }, input, price);
		});
	}

	/** For what was not reserved here: a batch that an earlier run sent. */
	charge(usage: RequestUsage, price: Price | null): void {
		this.add(amountOf(usage, price));
	}

	private hold(request: ModelRequest, input: number, price: Price | null): Reservation {
		const output = request.maxOutputTokens;
		const most = { tokens: input + output, cost: price ? worstCost(input, output, price) : 0 };
		let notify = () => {};
		const released = new Promise<void>((resolve) => (notify = resolve));
		this.reserved.set(released, most);
		const release = (usage?: RequestUsage) => {
			this.reserved.delete(released);
			if (usage) this.add(usage.isExact ? amountOf(usage, price) : most);
			notify();
		};
		return { request, release };
	}

	private add({ cost, tokens }: Amount): void {
		this.used.cost += cost;
		this.used.tokens += tokens;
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
