import type { Model } from '../model/model';

/** Ids, Markdown and JSON make a reply denser than plain English. */
export const TOKENS_A_WORD = 1.8;

const MAX_MATERIAL = 60_000;
/** The most in each turn that a writer asks for. */
export const MORE_MATERIAL = 8000;
const MIN_MATERIAL = 300;
const MAX_OUTPUT = 32_000;
const USUAL_OUTPUT = 16_000;
const MIN_TURNS = 2000;
const USUAL_ASSIGNMENT = 500;
/** For a tokenizer that makes more of a text than our rule of thumb, and a writer who runs over. */
const MARGIN = 1.2;

/** What one request may hold, in tokens. */
export interface TokenBudget {
	/** All its turns together. */
	turns: number;
	/** The material in its first turn. */
	material: number;
	output: number;
	/** The part of `output` that is there for thinking. */
	thinking: number;
	/** The most words to ask for. */
	words: number;
}

/** `shared` is what every request holds: the prefix and the schema. */
export function tokenBudgetOf(
	{ window, isWindowAssumed, maxOutputTokens, thinking }: Model,
	shared: number,
): TokenBudget {
	const reply = Math.min(maxOutputTokens ?? USUAL_OUTPUT, MAX_OUTPUT, Math.floor(window / 4));
	// A window that was only assumed is no reason to cut a model's thinking short.
	const room = isWindowAssumed ? Infinity : Math.floor(window - (shared + MIN_TURNS) * MARGIN);
	const output = Math.max(reply, Math.min(reply + thinking, maxOutputTokens ?? Infinity, room));
	const turns = Math.floor((window - (isWindowAssumed ? reply : output)) / MARGIN - shared);
	return {
		turns,
		material: Math.max(MIN_MATERIAL, Math.min(MAX_MATERIAL, turns - USUAL_ASSIGNMENT)),
		output,
		thinking: output - reply,
		words: Math.floor(reply / TOKENS_A_WORD / MARGIN),
	};
}

/** For another try at a request of this much material and so many words, which proved too long. */
export function narrowed(tokenBudget: TokenBudget, material: number, words: number): TokenBudget {
	return {
		...tokenBudget,
		material: Math.max(MIN_MATERIAL, Math.min(tokenBudget.material, material) * 0.3),
		words: Math.floor(Math.min(tokenBudget.words, words) * 0.6),
	};
}
