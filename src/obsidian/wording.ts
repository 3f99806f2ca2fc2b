import { Failure, messageOf } from '../host/failure';
import type { Usage } from '../model/model';

export function count(amount: number, noun: string): string {
	return `${amount.toLocaleString('en')} ${noun}${amount === 1 ? '' : 's'}`;
}

/** An estimate, to two digits: more would claim a precision that it does not have. */
export function roughly(amount: number): string {
	return amount.toLocaleString('en', { maximumSignificantDigits: 2 });
}

export function tokensUsed({ requests, inputTokens, cachedTokens, outputTokens }: Usage): string {
	const [input, cached, output] = [inputTokens, cachedTokens, outputTokens].map((n) =>
		n.toLocaleString('en'),
	);
	return `${input} in, ${cached} cached, ${output} out, in ${count(requests, 'request')}`;
}

export function timeLeft(seconds: number): string {
	const minutes = Math.round(seconds / 60);
	if (seconds < 60) return 'Under a minute';
	if (minutes < 90) return `About ${count(minutes, 'minute')}`;
	return `About ${count(Math.round(minutes / 6) / 10, 'hour')}`;
}

/** Anything but a `Failure` is a fault of ours, so its stack goes to the console. */
export function explain(error: unknown): string {
	if (error instanceof Failure) return error.message;
	console.error(error);
	return `Something went wrong (${messageOf(error)}); the developer console has details for a bug report.`;
}

/** Rounded down, so that 100 means finished. */
export function percent(fraction: number): number {
	return Math.floor(Math.min(1, fraction) * 100);
}
