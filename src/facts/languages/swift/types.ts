import { instance, THIS, tuple, type Expression } from '../../outline/expression';
import type { Outliner, Reader } from '../../outline/outliner';
import type { SyntaxNode } from '../../syntax/syntax-node';
import { typeArgumentsOf } from '../common';
import { bindTypeParameters } from '../typed/functions';
import { nameOf, typeNamed } from '../typed/names';

const TYPE = /^(\w+_type|metatype)$/;

const inner = (node: SyntaxNode, out: Outliner) => out.expression(typeIn(node));

export const types: Reader['expressions'] = {
	user_type(node, out) {
		return node.text === 'Self' ? THIS : instance(classOf(node, out), typeArgumentsOf(node, out));
	},
	type_annotation: inner,
	optional_type: inner,
	opaque_type: inner,
	existential_type: inner,
	metatype: inner,
	tuple_type_item: inner,
	array_type: (node, out) => ['collection', inner(node, out)],
	dictionary_type: (node, out) => ['collection', out.expression(node.parts.at(-1)), inner(node, out)],
	protocol_composition_type: (node, out) => ['either', ...out.expressionsOf(node.parts)],
	tuple_type: (node, out) =>
		node.parts.length === 1 ? out.expression(node.firstPart) : tuple(out.expressionsOf(node.parts)),
	function_type: (node, out) => [
		'function',
		out.expression(node.parts.at(-1)),
		out.expressionsOf(node.get('params')?.parts),
	],
};

/** The first type among a node's children. */
export function typeIn(node: SyntaxNode | undefined): SyntaxNode | undefined {
	return node?.children.find(({ type }) => TYPE.test(type));
}

/** The class that a type names, without its type arguments. */
export function classOf(node: SyntaxNode, out: Outliner): Expression {
	return typeNamed(
		node,
		partsOf(node).filter((part, index) => index === 0 || part !== 'Type'),
		out,
	);
}

export function partsOf(node: SyntaxNode | undefined): string[] {
	if (node?.type === 'array_type') return ['Array'];
	if (node?.type === 'dictionary_type') return ['Dictionary'];
	return node?.type === 'user_type' ? node.findAll('type_identifier').map(nameOf) : [nameOf(node)];
}

export function readTypeParameters(node: SyntaxNode, out: Outliner): string[] {
	const constraints = node.find('type_constraints')?.descendants('inheritance_constraint') ?? [];
	const parameters = node
		.find('type_parameters')
		?.findAll('type_parameter')
		.map((one): [string, SyntaxNode | undefined] => {
			const name = nameOf(one.firstPart);
			return [name, typeIn(one) ?? typeIn(constraints.find(({ firstPart }) => firstPart?.text === name))];
		});
	return bindTypeParameters(parameters ?? [], (bound) => out.expression(bound), out);
}
