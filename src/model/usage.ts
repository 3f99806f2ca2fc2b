import type { Usage } from './model';

export const NO_USAGE: Readonly<Usage> = { requests: 0, inputTokens: 0, cachedTokens: 0, outputTokens: 0 };

export function addUsage(a: Usage, b: Usage): Usage {
	return {
		requests: a.requests + b.requests,
		inputTokens: a.inputTokens + b.inputTokens,
		cachedTokens: a.cachedTokens + b.cachedTokens,
		outputTokens: a.outputTokens + b.outputTokens,
		...((a.cost ?? b.cost) !== undefined && { cost: (a.cost ?? 0) + (b.cost ?? 0) }),
	};
}

/** A rule of thumb for code, which runs denser than English. It only sizes work: `TokenRates` turn it into a bill. */
export const CHARACTERS_PER_TOKEN = 3.6;

/** The instructions and the assignment, which are most of a small request. */
const CHARACTERS_PER_ENGLISH_TOKEN = 4;

export function tokensInEnglish(characters: number): number {
	return Math.ceil(characters / CHARACTERS_PER_ENGLISH_TOKEN);
}

export function tokensIn(characters: number): number {
	return Math.ceil(characters / CHARACTERS_PER_TOKEN);
}
