import { either, instance, tuple, type Expression } from '../../outline/expression';
import type { Outliner, Reader } from '../../outline/outliner';
import type { SyntaxNode } from '../../syntax/syntax-node';
import { anyPart, outside } from '../common';
import { pathValue } from './paths';

const named = (node: SyntaxNode, out: Outliner) => instance(pathValue(node, out));
const inner = (node: SyntaxNode, out: Outliner) => out.expression(node.get('type') ?? node.get('trait'));

export const types: Reader['expressions'] = {
	type_identifier: (node, out) => (node.text === '_' ? null : named(node, out)),
	scoped_type_identifier: named,
	generic_type: (node, out) => instance(pathValue(node.get('type'), out), typeArguments(node, out)),
	generic_type_with_turbofish: named,
	// The `Item = T` of an iterator counts as its argument.
	type_binding: inner,
	reference_type: inner,
	pointer_type: inner,
	dynamic_type: inner,
	abstract_type: inner,
	higher_ranked_trait_bound: inner,
	bounded_type: anyPart,
	trait_bounds: anyPart,
	array_type: (node, out) => ['collection', out.expression(node.get('element'))],
	tuple_type: (node, out) => tuple(out.expressionsOf(node.parts)),
	function_type: (node, out) => [
		'function',
		out.expression(node.get('return_type')),
		out.expressionsOf(node.get('parameters')?.parts),
	],
	primitive_type: outside,
	unit_type: outside,
};

export function typeArguments(node: SyntaxNode | undefined, out: Outliner): Expression[] {
	const given = node?.get('type_arguments')?.parts.filter(({ type }) => type !== 'lifetime');
	return out.expressionsOf(given);
}

/** Binds an item's type parameters with their bounds, and gives their names. */
export function bindTypeParameters(item: SyntaxNode, out: Outliner): string[] {
	const parameters = item.get('type_parameters')?.findAll('type_parameter') ?? [];
	const predicates = item.find('where_clause')?.parts ?? [];
	const names = parameters.map((parameter) => parameter.get('name')?.text ?? '');
	// A bound may name a parameter that comes after it.
	for (const name of names) out.bind(name, ['generic', name, null]);
	for (const [index, name] of names.entries()) {
		const bounded = [parameters[index], ...predicates.filter((one) => one.get('left')?.text === name)];
		out.bind(name, ['generic', name, either(bounded.map((one) => out.expression(one?.get('bounds'))))]);
	}
	return names;
}
