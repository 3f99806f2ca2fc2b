import { collectionMethod } from './collections';
import type { Definition } from './definitions';
import { bindGenerics } from './generics';
import { extendsType, instanceOf, supertypes } from './instances';
import { firstOf, isInside, MAX_POSSIBLE, named, OUTSIDE_VALUE } from './value';
import type { Evaluation, Instance, Receiver, Value } from './value';

export function memberOf(
	values: Evaluation,
	owner: Exclude<Value, { kind: 'module' }>,
	name: string,
): Value | undefined {
	switch (owner.kind) {
		case 'named': {
			const { definition } = owner;
			const held = values.resolveType(owner);
			const isValue = held?.kind !== 'named' || held.definition !== definition;
			const own = named(definition.members?.get(name));
			if (isValue) {
				const ofHeld = values.member(held, name);
				if (values.flows) return values.either([own, ofHeld]);
				return ofHeld?.kind === 'named' || ofHeld?.kind === 'property' ? ofHeld : (own ?? ofHeld);
			}
			return own ?? (definition.isType ? values.member(instanceOf(values, owner, []), name) : undefined);
		}
		case 'instance': {
			const own = inherited(values, owner, name, owner, []);
			if (!values.flows) return own;
			const below =
				isInside(own) || owner.isExact ? undefined : values.flows.inSubtypes(owner.definition, name);
			return values.either([own, below, values.flows.field(owner.definition, name)]);
		}
		case 'shape':
			return owner.member(name);
		case 'property':
			return values.member(owner.holds(), name);
		case 'collection':
			if (owner.entry && /^\d/.test(name)) return owner.entry(name);
			if (owner.name !== undefined && owner.name === values.library?.record) return owner.element();
			return collectionMethod(owner, name, values.library);
		case 'either':
			if (values.flows) return values.either(owner.options.map((option) => values.member(option, name)));
			return firstOf(owner.options, (option) => values.member(option, name));
		case 'generic':
			return values.member(owner.constraint(), name);
		case 'outside':
			return { kind: 'outside', name, package: owner.package };
		case 'function':
			return OUTSIDE_VALUE;
	}
}

/** `below` are the types that led here: some languages let types hold each other as bases. */
function inherited(
	values: Evaluation,
	type: Instance,
	name: string,
	self: Value,
	below: Definition[],
): Value | undefined {
	const { definition } = type;
	if (below.includes(definition)) return undefined;
	const through: Receiver = { self, generics: bindGenerics(type) };
	const own = definition.members?.get(name);
	if (own) return named(own, through);
	const held: (Value | undefined)[] = [];
	for (const { unit, symbol } of definition.sites) {
		for (const [field, holds] of symbol.meaning.fields ?? []) {
			if (field === name && held.length < (values.flows ? MAX_POSSIBLE : 3))
				held.push(values.evaluate(holds, { unit, scope: definition, ...through }));
		}
	}
	const field = values.either(held);
	if (field) return field;
	const ofBase = (base: Value) =>
		base.kind === 'instance'
			? values.deeper(() => inherited(values, base, name, self, [...below, definition]))
			: values.member(base, name);
	const bases = supertypes(values, type);
	const first = firstOf(bases, ofBase);
	const holder = first?.kind === 'named' ? first.definition.parent : undefined;
	if (!holder || bases.length < 2) return first;
	// In a diamond, a later base may override what an earlier one only inherits.
	const overriding = bases
		.filter((base) => extendsType(values, base, holder))
		.map(ofBase)
		.find((found) => found?.kind === 'named' && found.definition.parent !== holder);
	return overriding ?? first;
}
