import { instance, type Expression } from '../../outline/expression';
import type { Outliner, Reader } from '../../outline/outliner';
import type { SyntaxNode } from '../../syntax/syntax-node';
import { typeArgumentsOf } from '../common';
import { bindTypeParameters } from '../typed/functions';
import { nameOf, typeNamed } from '../typed/names';

const TYPE = /^(user|nullable|non_nullable|function|parenthesized)_type$/;

const inner = (node: SyntaxNode, out: Outliner) => out.expression(typeIn(node));

export const types: Reader['expressions'] = {
	user_type: (node, out) =>
		instance(typeNamed(node, node.findAll('identifier').map(nameOf), out), typeArgumentsOf(node, out)),
	nullable_type: inner,
	non_nullable_type: inner,
	parenthesized_type: inner,
	type_projection: inner,
	parameter: inner,
	function_type(node, out) {
		const parameters = out.expressionsOf(node.find('function_type_parameters')?.parts);
		const type: Expression = ['function', out.expression(node.parts.at(-1)), parameters];
		const receiver = node.find('.')?.previous;
		// A lambda of this type asks it for `this`.
		return receiver ? ['either', type, ['shape', [['this', out.expression(receiver)]]]] : type;
	},
};

/** The first type among a node's children. */
export function typeIn(node: SyntaxNode | undefined): SyntaxNode | undefined {
	return node?.children.find(({ type }) => TYPE.test(type));
}

export function readTypeParameters(node: SyntaxNode, out: Outliner): string[] {
	const constraints = node.find('type_constraints')?.parts ?? [];
	const parameters = node.find('type_parameters')?.parts.map((one): [string, SyntaxNode | undefined] => {
		const name = nameOf(one.find('identifier'));
		return [name, typeIn(one) ?? typeIn(constraints.find(({ firstPart }) => firstPart?.text === name))];
	});
	return bindTypeParameters(parameters ?? [], (bound) => out.expression(bound), out);
}
