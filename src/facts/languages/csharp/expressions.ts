import { member, parameterOf, SUPER, THIS } from '../../outline/expression';
import type { ArgumentLabels, Expression } from '../../outline/expression';
import type { Outliner, Reader } from '../../outline/outliner';
import type { SyntaxNode } from '../../syntax/syntax-node';
import { anyBranch, firstPart, inField, outside } from '../common';
import { nameVisitor } from '../passed-names';
import { expecting } from '../typed/functions';
import { builtIn, nameAt, select, unlabelled } from '../typed/names';
import { TAKES_TYPE } from './statements';
import { classOf, partsOf, typeArgumentsOf, typeOf } from './types';

/** Methods of libraries that give what their type argument names. */
const GIVES_TYPE_ARGUMENT = /^(GetService|GetRequiredService|GetComponent|Deserialize|DeserializeObject)$/;

const accessed = (node: SyntaxNode, out: Outliner) => accessOf(node, null, out);
const string = () => builtIn('string');

export const expressions: Reader['expressions'] = {
	identifier: accessed,
	generic_name: classOf,
	qualified_name: classOf,
	alias_qualified_name: classOf,
	member_access_expression: accessed,
	conditional_access_expression: accessed,
	invocation_expression(node, out) {
		const name = nameIn(node.get('function'));
		const types = typeArgumentsOf(name, out);
		if (types.length === 1 && GIVES_TYPE_ARGUMENT.test(partsOf(name).join())) return types[0] ?? null;
		return ['call', calleeOf(node, out), out.expressionsOf(argumentsOf(node)), types];
	},
	element_access_expression: (node, out) => ['element', out.expression(node.get('expression'))],
	await_expression: (node, out) => ['await', firstPart(node, out)],
	parenthesized_expression: firstPart,
	postfix_unary_expression: firstPart,
	with_expression: firstPart,
	throw_expression: outside,
	typeof_expression: () => builtIn('Type'),
	assignment_expression: inField('left'),
	conditional_expression: anyBranch,
	binary_expression: (node, out) => (node.find('??') ? firstPart(node, out) : null),
	string_literal: string,
	verbatim_string_literal: string,
	interpolated_string_expression: string,
};

export const callVisitors: Reader['visitors'] = {
	identifier: nameVisitor({ argument: '', assignment_expression: 'right' }),
	invocation_expression(node, out) {
		const callee = node.get('function');
		out.visit(callee);
		readCall(node, calleeOf(node, out), nameIn(callee), out);
	},
	object_creation_expression: (node, out) => readCreation(node, classOf(node.get('type'), out), out),
	implicit_object_creation_expression: (node, out) =>
		readCreation(node, ['class', out.expression(node)], out),
	assignment_expression(node, out) {
		const [left, right] = [node.get('left'), node.get('right')];
		out.visit(left);
		const creation = node.parent?.type === 'initializer_expression' ? node.parent.parent : undefined;
		if (!right || !TAKES_TYPE.test(right.type)) return out.visit(right);
		const expected = creation ? member(out.expression(creation), left?.text) : out.expression(left);
		expecting(right, expected, TAKES_TYPE, out);
	},
	member_access_expression(node, out) {
		const owner = node.get('expression');
		out.visit(owner);
		if (owner?.type === 'identifier') out.expression(owner);
		typeArgumentsOf(node.get('name'), out);
	},
	generic_name: typeArgumentsOf,
	typeof_expression: (node, out) => typeOf(node.get('type'), out),
	cast_expression(node, out) {
		out.expression(node);
		out.visit(node.get('value'));
	},
};

function readCreation(node: SyntaxNode, type: Expression, out: Outliner): void {
	out.expression(node);
	readCall(node, type, node, out);
	out.visit(node.find('initializer_expression'));
}

function readCall(node: SyntaxNode, callee: Expression, at: SyntaxNode | undefined, out: Outliner): void {
	for (const [index, value] of argumentsOf(node).entries()) {
		expecting(value, value?.parent?.get('name') ? null : parameterOf(callee, index), TAKES_TYPE, out);
	}
	out.call(node, callee, at);
}

function calleeOf(node: SyntaxNode, out: Outliner): Expression {
	const callee = node.get('function');
	return callee && nameIn(callee)
		? accessOf(callee, unlabelled(argumentsOf(node)), out)
		: out.expression(callee);
}

/** A name, or a member of something. `given` is there if it is called. */
function accessOf(node: SyntaxNode, given: ArgumentLabels | null, out: Outliner): Expression {
	const nameNode = nameIn(node);
	const [name] = partsOf(nameNode);
	if (nameNode === node) return nameAt(node, given, out, name);
	const written = node.get('expression') ?? node.get('condition');
	const owner = written?.type === 'this' ? THIS : written?.type === 'base' ? SUPER : out.expression(written);
	if (!name) return ['element', owner];
	return given ? select(owner, name, given) : member(owner, name);
}

function nameIn(node: SyntaxNode | undefined): SyntaxNode | undefined {
	if (node?.type === 'identifier' || node?.type === 'generic_name') return node;
	return (node?.find('member_binding_expression') ?? node)?.get('name');
}

function argumentsOf(node: SyntaxNode): (SyntaxNode | undefined)[] {
	return node.find('argument_list')?.parts.map((argument) => argument.parts.at(-1)) ?? [];
}
