import type { Definition } from './definitions';
import { inferred, typeParametersOf } from './generics';
import { basesOf } from './instances';
import {
	eitherOf,
	firstOf,
	lazy,
	named,
	type Callable,
	type Evaluation,
	type Instance,
	type Value,
} from './value';

export function callableOf(
	values: Evaluation,
	value: Value | undefined,
	arity?: number,
): Callable | undefined {
	if (value?.kind === 'function') return value;
	if (value?.kind === 'instance') return values.callable(values.member(value, '()'), arity);
	if (value?.kind === 'named' && value.definition.isType) return constructorOf(values, value.definition);
	if (value?.kind !== 'either') return undefined;
	const all = value.options.flatMap((option) => values.callable(option, arity) ?? []);
	const fitting = all.filter((option) => arity === undefined || (option.arity ?? arity) >= arity);
	const options = fitting.length > 0 ? fitting : all;
	return {
		kind: 'function',
		code: all.flatMap(({ code }) => code ?? []),
		result: (given, types) =>
			values.flows
				? values.either(options.map((option) => option.result(given, types)))
				: firstOf(options, (option) => option.result(given, types)),
		parameter: (index) => eitherOf(options.map((option) => option.parameter(index))),
	};
}

function constructorOf(values: Evaluation, definition: Definition): Callable {
	const made: Instance = { kind: 'instance', definition, typeArguments: [], isExact: true };
	const declared = (type: Instance): Callable | undefined => {
		for (const member of type.definition.members?.values() ?? []) {
			if (member.sites[0]?.symbol.kind === 'constructor') return values.callable(named(member));
		}
		const [base] = basesOf(values, { ...type, typeArguments: [] });
		return base?.kind === 'instance' ? values.deeper(() => declared(base)) : undefined;
	};
	const parameter = (index: number) => declared(made)?.parameter(index);
	return {
		kind: 'function',
		parameter,
		get code() {
			return declared(made)?.code;
		},
		result: (given, written) => {
			const infer = (name: string) => lazy(() => inferred(name, parameter, given, values));
			const names = written.length === 0 && given.length > 0 ? typeParametersOf(definition) : undefined;
			return { ...made, typeArguments: names?.map(infer) ?? written };
		},
	};
}
