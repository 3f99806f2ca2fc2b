import { collectionMethod } from './collections';
import { bindGenerics } from './generics';
import { instanceOf, supertypes } from './instances';
import { eitherOf, firstOf, named, OUTSIDE_VALUE } from './value';
import type { Evaluation, Instance, Receiver, Value } from './value';

export function memberOf(
	values: Evaluation,
	owner: Exclude<Value, { kind: 'module' }>,
	name: string,
): Value | undefined {
	switch (owner.kind) {
		case 'named': {
			const { definition } = owner;
			const held = values.settle(owner);
			const isValue = held?.kind !== 'named' || held.definition !== definition;
			const own = named(definition.members?.get(name));
			if (isValue) {
				const ofHeld = values.member(held, name);
				return ofHeld?.kind === 'named' || ofHeld?.kind === 'property' ? ofHeld : (own ?? ofHeld);
			}
			return own ?? (definition.isType ? values.member(instanceOf(values, owner, []), name) : undefined);
		}
		case 'instance':
			return inherited(values, owner, name, owner);
		case 'shape':
			return owner.member(name);
		case 'property':
			return values.member(owner.holds(), name);
		case 'collection':
			if (owner.name !== undefined && owner.name === values.library?.record) return owner.element();
			return collectionMethod(owner, name, values.library);
		case 'either':
			return firstOf(owner.options, (option) => values.member(option, name));
		case 'generic':
			return values.member(owner.constraint(), name);
		case 'outside':
			return { kind: 'outside', name, package: owner.package };
		case 'function':
			return OUTSIDE_VALUE;
	}
}

function inherited(values: Evaluation, type: Instance, name: string, self: Value): Value | undefined {
	const { definition } = type;
	const through: Receiver = { self, generics: bindGenerics(type) };
	const own = definition.members?.get(name);
	if (own) return named(own, through);
	const held: (Value | undefined)[] = [];
	for (const { unit, symbol } of definition.sites) {
		for (const [field, holds] of symbol.meaning.fields ?? []) {
			if (field === name && held.length < 3)
				held.push(values.evaluate(holds, { unit, scope: definition, ...through }));
		}
	}
	const field = eitherOf(held);
	if (field) return field;
	return firstOf(supertypes(values, type), (base) =>
		base.kind === 'instance'
			? values.deeper(() => inherited(values, base, name, self))
			: values.member(base, name),
	);
}
