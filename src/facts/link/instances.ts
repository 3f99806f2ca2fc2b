import { ELEMENT, ITEM } from '../outline/outline';
import { itemOf, libraryInstance } from './collections';
import type { Definition } from './definitions';
import { bindGenerics } from './generics';
import { eitherOf, isInside, type Evaluation, type Instance, type Lazy, type Value } from './value';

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
	const whole = type?.kind === 'module' ? values.member(type, '=') : undefined;
	if (whole) return values.deeper(() => instanceOf(values, whole, typeArguments));
	if (type?.kind !== 'module' && type?.kind !== 'named') return type;
	if (type.kind === 'module' || !type.definition.isType) {
		const held = values.resolveType(type);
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
	const found: Value[] = [];
	for (const { unit, symbol } of type.definition.sites) {
		if (!symbol.meaning.bases) continue;
		// A base is named from outside the type, or looking it up would ask for the bases.
		const context = { unit, scope: type.definition.parent ?? unit.top, generics: bindGenerics(type) };
		for (const [, expression] of symbol.meaning.bases) {
			const base = values.evaluate(expression, context);
			// C#'s `Result<T>` may extend `Result`, and they are one definition.
			if (base && (base.kind !== 'instance' || base.definition !== type.definition)) found.push(base);
		}
	}
	for (const { unit, scope, base } of type.definition.addedBases ?? []) {
		const added = values.evaluate(base, { unit, scope, generics: bindGenerics(type) });
		if (added) found.push(added);
	}
	return found;
}

/** Its bases, and what it is another name for. */
export function supertypes(values: Evaluation, type: Instance): Value[] {
	const found = basesOf(values, type);
	for (const { unit, symbol } of type.definition.sites) {
		if (symbol.meaning.alias === undefined) continue;
		const context = { unit, scope: type.definition, generics: bindGenerics(type) };
		const aliased = values.evaluate(symbol.meaning.alias, context);
		if (aliased) found.push(aliased);
	}
	return found;
}

export function unwrap(
	values: Evaluation,
	how: 'element' | 'item' | 'await',
	wrapped: Value | undefined,
	key?: string,
): Value | undefined {
	const value = values.resolveType(wrapped);
	if (value?.kind === 'either')
		return values.either(
			value.options.map((option) => values.deeper(() => unwrap(values, how, option, key))),
		);
	if (how === 'await')
		return value?.kind === 'collection' && AWAITED.test(value.name ?? '') ? value.element() : value;
	if (value?.kind === 'collection') {
		if (how === 'item') return itemOf(value, values.library);
		return value.entry && key !== undefined ? value.entry(key) : value.element();
	}
	const own = key === undefined ? undefined : values.member(wrapped, key);
	if (isInside(own)) return own;
	if (value?.kind === 'shape' && values.flows && how === 'element' && key === undefined)
		return values.either(value.names?.().map(value.member) ?? []);
	if (value?.kind !== 'instance') return own;
	const defined = values.member(value, how === 'item' ? ITEM : ELEMENT);
	if (isInside(defined)) return defined;
	const base = supertypes(values, value).find(({ kind }) => kind === 'collection');
	return base && unwrap(values, how, base);
}

/** Members are looked for in the type first, unless the value is already known to extend it. */
export function narrowed(
	values: Evaluation,
	value: Value | undefined,
	type: Value | undefined,
): Value | undefined {
	if (!value || !type || type.kind === 'outside') return value ?? type;
	const isKnown = type.kind === 'instance' && extendsType(values, values.resolveType(value), type.definition);
	return isKnown ? value : eitherOf([type, value]);
}

export function extendsType(values: Evaluation, value: Value | undefined, type: Definition): boolean {
	const seen = new Set<Definition>();
	const reaches = (at: Value | undefined): boolean => {
		if (at?.kind !== 'instance' || seen.has(at.definition)) return false;
		seen.add(at.definition);
		return at.definition === type || basesOf(values, at).some((base) => values.deeper(() => reaches(base)));
	};
	return reaches(value);
}
