import type { ArgumentLabels } from '../outline/expression';
import type { Overload } from '../outline/outline';
import type { Definition, DeclarationSite } from './definitions';
import { eitherOf, lazy, type Evaluation, type Named, type Value } from './value';

export interface Candidate {
	site: DeclarationSite;
	overload: Overload;
}

export function candidatesOf({ sites }: Definition): Candidate[] {
	return sites.flatMap(
		(site) => site.symbol.meaning.overloads?.map((overload) => ({ site, overload })) ?? [],
	);
}

/** A function with only the overloads that take these arguments, or undefined if none does. */
export function fitting(
	values: Evaluation,
	value: Value | undefined,
	given: ArgumentLabels | null,
): Value | undefined {
	if (value?.kind !== 'named' || !given) return value;
	const candidates = candidatesOf(value.definition);
	const taking = candidates.filter(({ overload }) => takes(overload, given));
	if (taking.length > 0) return narrowed(values, value, taking);
	return candidates.length === 0 || value.definition.isType ? value : undefined;
}

export function narrowed(values: Evaluation, value: Named, candidates: Candidate[]): Named {
	const { definition, through } = value;
	const sites = [...new Set(candidates.map(({ site }) => site))];
	const written = sites
		.filter(({ symbol }) => !symbol.meaning.isForward)
		.map(({ symbol }) => symbol.signature);
	const held = ({ site, overload }: Candidate) =>
		values.evaluate(overload.value, { unit: site.unit, scope: definition, ...through });
	// Only the types of the arguments could choose between overloads in several files.
	const isGuess = new Set(written).size > 1;
	return { ...value, sites, isGuess, holds: lazy(() => eitherOf(candidates.map(held))) };
}

export function takes({ labels, least, most }: Overload, given: ArgumentLabels): boolean {
	if (given.length < least || given.length > (most ?? Infinity)) return false;
	if (!labels) return true;
	let next = 0;
	let missing = 0;
	for (const [label, need] of labels) {
		const start = next;
		if (given[next] === label) next++;
		while (need === 'rest' && next > start && given[next] === '') next++;
		if (need === 'required' && next === start) missing++;
	}
	const left = given.slice(next);
	return left.every((label) => label === null) && missing <= left.length;
}
