import { blocked } from './failure';
import type { ModelSettings } from './model';

/** In less, the instructions and a reply leave no room for code. */
const MIN_WINDOW = 7000;

export function checkedWindow(tokens: number, { model }: ModelSettings): number {
	if (tokens >= MIN_WINDOW) return tokens;
	throw blocked(
		`${model} has a context window of ${tokens.toLocaleString('en')} tokens, which is too small; load it with 8,000 or more (in Ollama, set OLLAMA_CONTEXT_LENGTH).`,
	);
}
