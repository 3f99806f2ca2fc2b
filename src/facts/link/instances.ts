import { itemOf, libraryInstance } from './collections';
import { bindGenerics } from './generics';
import { eitherOf, type Evaluation, type Instance, type Lazy, type Value } from './value';

const AWAITED = /^(Promise|PromiseLike|Task|ValueTask|Future|Awaitable)$/;

/** An instance of what a name stands for, seen through aliases. */
export function instanceOf(
	values: Evaluation,
	type: Value | undefined,
	typeArguments: Lazy[],
): Value | undefined {
	if (type?.kind === 'property') return values.deeper(() => instanceOf(values, type.holds(), typeArguments));
	if (type?.kind === 'outside') {
		if (typeArguments.length === 0) return type;
		return libraryInstance(type.name ?? '', typeArguments, values.library);
	}
	if (type?.kind !== 'module' && type?.kind !== 'named') return type;
	if (type.kind === 'module' || !type.definition.isType) {
		const held = values.settle(type);
		if (held?.kind === 'named' && held.definition.isType) return instanceOf(values, held, typeArguments);
		// A constructor function has members, though it is no type.
		if (type.kind === 'module' || !type.definition.members)
			return held?.kind === 'function' ? undefined : held;
	}
	const instance: Instance = { kind: 'instance', definition: type.definition, typeArguments };
	const site = type.definition.sites.find(({ symbol }) => symbol.meaning.alias !== undefined);
	if (!site || type.definition.members) return instance;
	const inside = { unit: site.unit, scope: type.definition, generics: bindGenerics(instance) };
	return values.evaluate(site.symbol.meaning.alias ?? null, inside);
}

/** The instances that a type extends, with its type arguments passed on. */
export function basesOf(values: Evaluation, type: Instance): Value[] {
	const generics = bindGenerics(type);
	return type.definition.sites.flatMap(({ unit, symbol }) => {
		// A base is named from outside the type, or looking it up would ask for the bases.
		const context = { unit, scope: type.definition.parent ?? unit.top, generics };
		const bases = (symbol.meaning.bases ?? []).flatMap(([, base]) => values.evaluate(base, context) ?? []);
		// C#'s `Result<T>` may extend `Result`, and they are one definition.
		return bases.filter((base) => base.kind !== 'instance' || base.definition !== type.definition);
	});
}

/** Its bases, and what it is another name for. */
export function supertypes(values: Evaluation, type: Instance): Value[] {
	const aliases = type.definition.sites.flatMap(({ unit, symbol: { meaning } }) => {
		if (meaning.alias === undefined) return [];
		return (
			values.evaluate(meaning.alias, { unit, scope: type.definition, generics: bindGenerics(type) }) ?? []
		);
	});
	return [...basesOf(values, type), ...aliases];
}

export function unwrap(
	values: Evaluation,
	how: 'element' | 'item' | 'await',
	wrapped: Value | undefined,
): Value | undefined {
	const value = values.settle(wrapped);
	if (value?.kind === 'either')
		return eitherOf(value.options.map((option) => values.deeper(() => unwrap(values, how, option))));
	if (how === 'await')
		return value?.kind === 'collection' && AWAITED.test(value.name ?? '') ? value.element() : value;
	if (value?.kind === 'instance') {
		const base = supertypes(values, value).find(({ kind }) => kind === 'collection');
		return base && unwrap(values, how, base);
	}
	if (value?.kind !== 'collection') return undefined;
	return how === 'item' ? itemOf(value, values.library) : value.element();
}

/** Members are looked for in the type first, unless the value is already known to extend it. */
export function narrowed(
	values: Evaluation,
	value: Value | undefined,
	type: Value | undefined,
): Value | undefined {
	if (!value || !type || type.kind === 'outside') return value ?? type;
	const isKnown = type.kind === 'instance' && extendsType(values, values.settle(value), type);
	return isKnown ? value : eitherOf([type, value]);
}

function extendsType(values: Evaluation, value: Value | undefined, type: Instance): boolean {
	if (value?.kind !== 'instance') return false;
	if (value.definition === type.definition) return true;
	return basesOf(values, value).some((base) => values.deeper(() => extendsType(values, base, type)));
}
