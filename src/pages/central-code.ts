import type { FileFacts, SymbolFacts } from '../facts/facts';
import type { Codebase } from '../codebase/codebase';
import { rankBy, sum } from '../base/collections';
import { type Material, outline, sizeOf, symbolCode, wholeFile, within } from './prompt/material';

const SMALLEST_SHARE = 900;
const MOST_FILES = 8;

export function isCallable({ kind }: SymbolFacts): boolean {
	return kind === 'function' || kind === 'method' || kind === 'constructor';
}

/** Real code from the first of `files`, sharing out the budget so that one large file cannot take it all. */
export function codeOf(files: FileFacts[], tokens: number, codebase: Codebase): Material[] {
	const candidates = files.filter((file) => !file.isHollow).slice(0, MOST_FILES * 3);
	const chosen: Material[] = [];
	let left = tokens;
	for (const [index, file] of candidates.entries()) {
		const waiting = Math.max(1, Math.min(candidates.length, MOST_FILES) - index);
		const share = Math.min(left, Math.max(SMALLEST_SHARE, (left / waiting) * 1.5));
		const taken = bestOf(file, share, codebase);
		chosen.push(...taken);
		left -= sum(taken, sizeOf);
		if (left < SMALLEST_SHARE / 4) break;
	}
	return chosen;
}

/** A whole file if it fits, or else its outline and the functions that do the most. */
export function bestOf(file: FileFacts, tokens: number, codebase: Codebase): Material[] {
	const whole = wholeFile(file);
	if (sizeOf(whole) <= tokens) return [whole];
	const weight = (symbol: SymbolFacts) =>
		Math.log2(2 + symbol.endLine - symbol.line) *
		Math.log2(3 + codebase.callSites(file.path, symbol.name).length);
	const bodies = rankBy(file.symbols.filter(isCallable), weight).map((symbol) => symbolCode(file, symbol));
	if (bodies.length === 0) {
		return [{ type: 'code', file, start: 1, end: Math.ceil((file.lines * tokens) / sizeOf(whole)) }];
	}
	const shape = within(tokens / 3, [outline(file)]);
	const start = (material: Material) => (material.type === 'code' ? material.start : 0);
	return [...shape, ...within(tokens - sum(shape, sizeOf), bodies).sort((a, b) => start(a) - start(b))];
}
