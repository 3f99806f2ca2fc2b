import { blocked } from './failure';
import type { ModelSettings } from './model';

/** In less, the instructions and a reply leave no room for code. */
const MIN_WINDOW = 7000;

export function checkedWindow(
	tokens: number,
	{ model }: ModelSettings,
	advice = 'choose another model, or raise the context window that you have set',
): number {
	if (tokens >= MIN_WINDOW) return tokens;
	throw blocked(
		`${model} has a context window of ${tokens.toLocaleString('en')} tokens, which is too small; ${advice}.`,
	);
}
