import type { Codebase, Place } from '../../plan/codebase';
import { sum } from '../../plan/collections';
import { bestOf } from '../central-code';
import { type Material, sizeOf, symbolCode } from '../material';

const SMALLEST_SHARE = 250;

/** The code of each place, in order. Short ones leave more of the budget to long ones, and no line comes twice. */
export function codeOfPlaces(places: Place[], tokens: number, codebase: Codebase): Material[] {
	const chosen: Material[] = [];
	const isShown = ({ file, symbol }: Place) =>
		chosen.some(
			(shown) =>
				shown.type === 'code' &&
				shown.file === file &&
				shown.start <= (symbol?.line ?? 1) &&
				(symbol?.endLine ?? file.lines) <= shown.end,
		);
	const whole = ({ file, symbol }: Place) => (symbol ? sizeOf(symbolCode(file, symbol, Infinity)) : tokens);
	for (const [index, place] of places.entries()) {
		const left = tokens - sum(chosen, sizeOf);
		if (left < SMALLEST_SHARE) break;
		if (isShown(place)) continue;
		const fair = left / (places.length - index);
		const later = sum(places.slice(index + 1), (other) => Math.min(whole(other), fair * 0.7));
		const share = Math.max(SMALLEST_SHARE, Math.min(left - later, tokens / 3));
		const { file, symbol } = place;
		if (!symbol) chosen.push(...bestOf(file, share, codebase));
		else
			chosen.push(
				symbolCode(file, symbol, Math.ceil(((symbol.endLine - symbol.line) * share) / whole(place))),
			);
	}
	return chosen;
}
