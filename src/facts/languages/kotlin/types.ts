import { instance, type Expression } from '../../outline/expression';
import type { Outliner, Reader } from '../../outline/outliner';
import type { SyntaxNode } from '../../syntax/syntax-node';
import { bindTypeParameters } from '../typed/functions';
import { typeNamed } from '../typed/names';

const TYPE = /^(user|nullable|non_nullable|function|parenthesized)_type$/;

const inner = (node: SyntaxNode, out: Outliner) => out.expression(typeIn(node));

export const types: Reader['expressions'] = {
	user_type: (node, out) => instance(classOf(node, out), typeArgumentsOf(node, out)),
	nullable_type: inner,
	non_nullable_type: inner,
	parenthesized_type: inner,
	type_projection: inner,
	parameter: inner,
	function_type(node, out) {
		const parameters = node.find('function_type_parameters')?.parts.map((part) => out.expression(part));
		const type: Expression = ['function', out.expression(node.parts.at(-1)), parameters ?? []];
		const receiver = node.find('.')?.previous;
		// A lambda of this type asks it for `this`.
		return receiver ? ['either', type, ['shape', [['this', out.expression(receiver)]]]] : type;
	},
};

/** The first type among a node's children. */
export function typeIn(node: SyntaxNode | undefined): SyntaxNode | undefined {
	return node?.children.find(({ type }) => TYPE.test(type));
}

/** The class that a type names, without its type arguments. */
function classOf(node: SyntaxNode | undefined, out: Outliner): Expression {
	return node ? typeNamed(node, node.findAll('identifier').map(nameOf), out) : null;
}

export function typeArgumentsOf(node: SyntaxNode, out: Outliner): Expression[] {
	return node.find('type_arguments')?.parts.map((part) => out.expression(part)) ?? [];
}

export function readTypeParameters(node: SyntaxNode, out: Outliner): string[] {
	const constraints = node.find('type_constraints')?.parts ?? [];
	const parameters = node.find('type_parameters')?.parts.map((one): [string, SyntaxNode | undefined] => {
		const name = nameOf(one.find('identifier'));
		return [name, typeIn(one) ?? typeIn(constraints.find(({ firstPart }) => firstPart?.text === name))];
	});
	return bindTypeParameters(parameters ?? [], (bound) => out.expression(bound), out);
}

/** Without backticks. */
export function nameOf(node: SyntaxNode | undefined): string {
	return node?.text.replaceAll('`', '') ?? '';
}
