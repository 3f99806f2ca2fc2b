import { sum, unique } from '../base/collections';
import type { Codebase } from '../codebase/codebase';
import { mainFunctions } from '../codebase/importance';
import type { FileFacts } from '../facts/facts';
import type { Material } from '../wiki/material';
import { outline, sizeOf, symbolCode, wholeFile, within } from './prompt/material';

const MIN_SHARE = 900;
const MAX_FILES = 8;

/** Real code from the first of `files`, sharing out the budget so that one large file cannot take it all. */
export function codeOf(files: FileFacts[], tokens: number, codebase: Codebase): Material[] {
	const candidates = unique(files)
		.filter((file) => !file.hasNoCode)
		.slice(0, MAX_FILES * 3);
	const chosen: Material[] = [];
	let left = tokens;
	for (const [index, file] of candidates.entries()) {
		const waiting = Math.max(1, Math.min(candidates.length, MAX_FILES) - index);
		const share = Math.min(left, Math.max(MIN_SHARE, (left / waiting) * 1.5));
		const taken = bestOf(file, share, codebase);
		chosen.push(...taken);
		left -= sum(taken, sizeOf);
		if (left < MIN_SHARE / 4) break;
	}
	return chosen;
}

/** A whole file if it fits, or else its outline and the functions that do the most. */
export function bestOf(file: FileFacts, tokens: number, codebase: Codebase): Material[] {
	const whole = wholeFile(file);
	if (sizeOf(whole) <= tokens) return [whole];

	const bodies = mainFunctions(file, codebase).map((symbol) => symbolCode(file, symbol));
	if (bodies.length === 0) {
		return [{ type: 'code', file, start: 1, end: Math.ceil((file.lines * tokens) / sizeOf(whole)) }];
	}
	const shape = within(tokens / 3, [outline(file)]);
	const start = (material: Material) => (material.type === 'code' ? material.start : 0);
	return [...shape, ...within(tokens - sum(shape, sizeOf), bodies).sort((a, b) => start(a) - start(b))];
}
