import type { Entry } from '../outline/expression';
import { anyOf, eitherOf, isInside, lazy, OUTSIDE_VALUE } from './value';
import type { Collection, Context, Evaluation, Value } from './value';

/** A list or a map that is written out. */
export function writtenTable(
	values: Evaluation,
	entries: Entry[],
	isMap: boolean,
	context: Context,
): Collection {
	const valuesOf = (some: Entry[]) => some.map(([, value]) => values.evaluate(value, context));
	return {
		kind: 'collection',
		key: isMap ? () => OUTSIDE_VALUE : undefined,
		element: lazy(() => (values.flows ? anyOf(valuesOf(entries)) : commonElement(values, entries, context))),
		entry(wanted) {
			const written = entries.filter(([key]) => key === wanted).slice(-1);
			const computed = values.flows && written.length === 0 ? entries.filter(([key]) => key === null) : [];
			return anyOf(valuesOf([...written, ...computed]));
		},
	};
}

/** Nothing is certain of an element where the entries are several functions, or of several types. */
function commonElement(values: Evaluation, entries: Entry[], context: Context): Value | undefined {
	const options: Value[] = [];
	let only: unknown;
	for (const [, expression] of entries) {
		const value = values.evaluate(expression, context);
		const held = values.resolveType(value);
		if (!value || !held) continue;
		const named = held.kind === 'instance' || held.kind === 'named' ? held : value;
		const identity =
			named.kind === 'instance' || (named.kind === 'named' && isInside(held)) ? named.definition : held.kind;
		if ((only ??= identity) !== identity && isInside(held)) return undefined;
		if (options.length === 0 || (typeof identity === 'string' && options.length < 4)) options.push(value);
	}
	return eitherOf(options);
}
