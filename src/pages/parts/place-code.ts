import { sum } from '../../base/collections';
import type { Codebase, Place } from '../../codebase/codebase';
import type { Material } from '../../wiki/material';
import { bestOf } from '../central-code';
import { around, sizeOf, symbolCode } from '../prompt/material';

const MIN_SHARE = 250;
const MAX_HEAD_LENGTH = 40;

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
		if (left < MIN_SHARE) break;
		if (isShown(place)) continue;
		const fair = left / (places.length - index);
		const later = sum(places.slice(index + 1), (other) => Math.min(whole(other), fair * 0.7));
		const share = Math.max(MIN_SHARE, Math.min(left - later, tokens / 3));
		const { file, symbol } = place;
		if (!symbol) chosen.push(...bestOf(file, share, codebase));
		else
			chosen.push(
				symbolCode(file, symbol, Math.ceil(((symbol.endLine - symbol.line) * share) / whole(place))),
			);
	}
	return chosen;
}

/** What a function does not show of itself: the head of its type, with its fields, and two places that call it. */
export function surroundings({ file, symbol }: Place, codebase: Codebase): Material[] {
	if (!symbol) return [];
	const owner = codebase.symbol(file, symbol.name.split('.').slice(0, -1).join('.'));
	const member = owner && file.symbols.find(({ name }) => name.startsWith(`${owner.name}.`));
	const head = owner && member ? Math.min(member.line - owner.line - 1, MAX_HEAD_LENGTH) : 0;
	const sites = codebase
		.callSites(file.path, symbol.name)
		.slice(0, 2)
		.flatMap(({ path, line }) => {
			const caller = codebase.file(path);
			return caller ? around(caller, line, 6, 4) : [];
		});
	return [...(owner && head > 0 ? [symbolCode(file, owner, head)] : []), ...sites];
}

/** Less the code that lies within other code of the list. */
export function withoutNestedCode(materials: Material[]): Material[] {
	const holds = (outer: Material, inner: Material) =>
		outer.type === 'code' &&
		inner.type === 'code' &&
		outer.file === inner.file &&
		outer.start <= inner.start &&
		inner.end <= outer.end;
	return materials.filter(
		(own, index) => !materials.some((other, at) => holds(other, own) && (at < index || !holds(own, other))),
	);
}
