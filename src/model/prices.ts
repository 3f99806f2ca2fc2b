import type { RequestUsage, Model, Price } from './model';

/** What Message Batches cost of the usual price. */
const BATCH_SHARE = 0.5;

export function rateOf({ price }: Model, inBatch: boolean): Price | null {
	if (!price || !inBatch) return price;
	const { input, output, cacheRead = input, cacheWrite = input } = price;
	return {
		input: input * BATCH_SHARE,
		output: output * BATCH_SHARE,
		cacheRead: cacheRead * BATCH_SHARE,
		cacheWrite: cacheWrite * BATCH_SHARE,
	};
}

export function costOf(
	tokens: Pick<RequestUsage, 'inputTokens' | 'cachedTokens' | 'cacheWriteTokens' | 'outputTokens'>,
	{ input, output, cacheRead = input, cacheWrite = input }: Price,
): number {
	const { inputTokens, cachedTokens, cacheWriteTokens, outputTokens } = tokens;
	const read =
		(inputTokens - cacheWriteTokens) * input + cacheWriteTokens * cacheWrite + cachedTokens * cacheRead;
	return (read + outputTokens * output) / 1e6;
}

/** Cents, and more digits only for less than a cent. */
export function dollars(amount: number): string {
	const digits = amount > 0 && amount < 0.01 ? { maximumSignificantDigits: 2 } : {};
	return amount.toLocaleString('en', { style: 'currency', currency: 'USD', ...digits });
}

/** Reads `MODEL=INPUT/OUTPUT`, in dollars per million tokens. */
export function parsePrice(text: string): [model: string, price: Price] | undefined {
	const [, model, input, output] = /^(.+)=\s*\$?(\d*\.?\d+)\s*\/\s*\$?(\d*\.?\d+)$/.exec(text.trim()) ?? [];
	return model?.trim() ? [model.trim(), { input: Number(input), output: Number(output) }] : undefined;
}
