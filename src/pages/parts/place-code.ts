import { sum } from '../../base/collections';
import type { Place, Codebase } from '../../codebase/codebase';
import { isCallable } from '../../codebase/symbols';
import type { Material } from '../../wiki/material';
import { bestOf } from '../central-code';
import { fit } from '../prompt/fit';
import { sizeOf, symbolCode, functionAt, headOf, within } from '../prompt/material';

const MIN_SHARE = 250;
const CALLER_TOKENS = 800;

/** The code of each place, in order. A function comes whole or not at all, but for the first, which always comes. */
export function codeOfPlaces(places: Place[], tokens: number, codebase: Codebase): Material[] {
	const chosen: Material[] = [];
	for (const [index, { file, symbol }] of places.entries()) {
		const left = tokens - sum(chosen, sizeOf);
		const share = Math.min(left, Math.max(MIN_SHARE, (2 * left) / (places.length - index)), tokens / 3);
		if (!symbol || !isCallable(symbol)) {
			if (left >= MIN_SHARE) chosen.push(...fit(bestOf(file, share, codebase, symbol), Infinity, chosen));
			continue;
		}
		const code = fit([symbolCode(file, symbol)], Infinity, chosen);
		if (index === 0 || sum(code, sizeOf) <= left) chosen.push(...code);
	}
	return chosen;
}

/** What a function does not show of itself: the head of its type, with its fields, and two functions that call it. */
export function surroundings({ file, symbol }: Place, codebase: Codebase): Material[] {
	if (!symbol) return [];
	const owner = codebase.symbol(file, symbol.name.split('.').slice(0, -1).join('.'));
	const callers = codebase
		.callSites(file.path, symbol.name)
		.slice(0, 2)
		.flatMap(({ path, line }) => {
			const caller = codebase.file(path);
			return caller ? functionAt(caller, line) : [];
		});
	return [...(owner ? [headOf(file, owner)] : []), ...within(CALLER_TOKENS, callers)];
}
