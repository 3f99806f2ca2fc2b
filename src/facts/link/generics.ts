import { isForm, type Expression } from '../outline/expression';
import type { Definition } from './definitions';
import {
	lazy,
	type Callable,
	type Context,
	type Evaluation,
	type Generics,
	type Instance,
	type Lazy,
	type Value,
} from './value';

/** An instance's type arguments, by the names of its type's parameters. */
export function bindGenerics({ definition, typeArguments }: Instance): Generics | undefined {
	if (typeArguments.length === 0) return undefined;
	const names = typeParametersOf(definition);
	return (
		names &&
		new Map(names.slice(0, typeArguments.length).map((name, at) => [name, () => typeArguments[at]?.()]))
	);
}

export function declaredFunction(
	[, returns, parameters = [], typeParameters = [], id]: Extract<Expression, ['function', ...unknown[]]>,
	context: Context,
	values: Evaluation,
): Callable {
	const parameter = (index: number) => values.evaluate(parameters.at(index) ?? null, context);
	return {
		kind: 'function',
		arity: parameters.length,
		parameter,
		code: id === undefined ? undefined : [{ unit: context.unit, id }],
		result: (given, types) => {
			// A function that returns its argument gives what this very call passes.
			const returned = typeof returns === 'number' ? context.unit.outline.locals[returns]?.[1] : null;
			if (isForm(returned, 'argument') && returned[1] === id) return given[returned[2]]?.();
			if (typeParameters.length === 0) return values.evaluate(returns, context);
			const generics = new Map(context.generics);
			for (const [index, name] of typeParameters.entries()) {
				generics.set(name, types[index] ?? lazy(() => inferred(name, parameter, given, values)));
			}
			return values.evaluate(returns, { ...context, generics });
		},
	};
}

export function typeParametersOf({ sites }: Definition): string[] | undefined {
	return sites.find(({ symbol }) => symbol.meaning.typeParameters?.length)?.symbol.meaning.typeParameters;
}

/** What the arguments of a call show a type parameter to be. */
export function inferred(
	name: string,
	parameter: Callable['parameter'],
	given: Lazy[],
	values: Evaluation,
): Value | undefined {
	for (const [index, argument] of given.entries()) {
		const found = match(name, parameter(index), argument, values, 0);
		if (found) return found;
	}
	return undefined;
}

/** What a type parameter must be for an argument to fit what is expected. */
function match(
	name: string,
	expected: Value | undefined,
	argument: Lazy,
	values: Evaluation,
	depth: number,
): Value | undefined {
	if (!expected || depth > 3) return undefined;
	if (expected.kind === 'generic') return expected.name === name ? values.resolveType(argument()) : undefined;
	for (const [inner, given] of pairs(expected, argument, values)) {
		const found = match(name, inner(), given, values, depth + 1);
		if (found) return found;
	}
	return undefined;
}

function pairs(expected: Value, argument: Lazy, values: Evaluation): [expected: Lazy, given: Lazy][] {
	if (expected.kind === 'either') return expected.options.map((option) => [() => option, argument]);
	if (expected.kind === 'outside') return [];
	const given = values.resolveType(argument());
	if (expected.kind === 'collection' && given?.kind === 'collection')
		return [[expected.element, given.element]];
	if (expected.kind === 'function' && given?.kind === 'function') {
		return [[() => expected.result([], []), () => given.result([], [])]];
	}
	if (
		expected.kind === 'instance' &&
		given?.kind === 'instance' &&
		expected.definition === given.definition
	) {
		return expected.typeArguments.map((inner, index) => [inner, () => given.typeArguments[index]?.()]);
	}
	return [];
}
