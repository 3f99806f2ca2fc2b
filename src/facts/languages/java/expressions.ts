import { instance, member, parameterOf, SUPER, type Expression } from '../../outline/expression';
import type { Outliner, Reader } from '../../outline/outliner';
import type { SyntaxNode } from '../../syntax/syntax-node';
import { anyBranch, firstPart, inField, outside, typeArgumentsOf } from '../common';
import { expecting } from '../typed/functions';
import { bareName, innermostReceiver, nameAt, select, typeNamed, unlabelled } from '../typed/names';
import { readLocalClass } from './declarations';
import { LAMBDA } from './statements';
import { classOf } from './types';

export const expressions: Reader['expressions'] = {
	identifier: (node, out) => nameAt(node, null, out),
	this: (_, out) => innermostReceiver(out),
	super: (_, out) => out.name('super', SUPER),
	field_access(node, out) {
		const [owner, field] = [out.expression(node.get('object')), node.get('field')];
		return field?.type === 'this' ? instance(owner) : member(owner, field?.text);
	},
	method_invocation(node, out) {
		const values = out.expressionsOf(argumentsOf(node));
		if (node.get('name')?.text === 'requireNonNull') return values[0] ?? null;
		return ['call', calleeOf(node, out), values, typeArgumentsOf(node, out)];
	},
	object_creation_expression: (node, out) =>
		node.firstPart === node.get('type') ? out.expression(node.get('type')) : null,
	array_creation_expression: (node, out) => ['collection', out.expression(node.get('type'))],
	array_access: (node, out) => ['element', out.expression(node.get('array'))],
	cast_expression: inField('type'),
	class_literal: (node, out) => ['collection', out.expression(node.firstPart)],
	parenthesized_expression: firstPart,
	assignment_expression: inField('left'),
	ternary_expression: anyBranch,
	string_literal: outside,
	binary_expression: outside,
};

export const callVisitors: Reader['visitors'] = {
	method_invocation(node, out) {
		out.visit(node.get('object'));
		readCall(node, calleeOf(node, out), node.get('name'), out);
	},
	object_creation_expression(node, out) {
		const type = node.get('type');
		if (node.firstPart !== type) out.visit(node.firstPart);
		readCall(node, classOf(type, out), type, out);
		readLocalClass(node.find('class_body'), out.expression(node), out);
	},
	field_access(node, out) {
		out.visit(node.get('object'));
		out.expression(node.get('object'));
	},
	method_reference(node, out) {
		out.visit(node.firstPart);
		const owner = node.firstPart;
		if (owner?.type === 'identifier' && /^[A-Z]/.test(owner.text)) typeNamed(owner, [owner.text], out);
		const name = node.children.at(-1);
		if (!name || name === owner) return;
		const target = name.type === 'new' ? out.expression(owner) : member(out.expression(owner), name.text);
		out.references.add(node.end, name.line, target);
		out.call(node, target, name, 'passed');
	},
	type_identifier: (node, out) => out.expression(node),
	scoped_type_identifier: (node, out) => out.expression(node),
};

function readCall(node: SyntaxNode, callee: Expression, at: SyntaxNode | undefined, out: Outliner): void {
	for (const [index, value] of argumentsOf(node).entries())
		expecting(value, parameterOf(callee, index), LAMBDA, out);
	out.call(node, callee, at);
}

/** No variable hides a method. */
function calleeOf(node: SyntaxNode, out: Outliner): Expression {
	const name = node.get('name')?.text ?? '';
	const given = unlabelled(argumentsOf(node));
	const owner = node.get('object');
	return owner ? select(out.expression(owner), name, given) : bareName(name, given, out);
}

function argumentsOf(node: SyntaxNode): SyntaxNode[] {
	return node.get('arguments')?.parts ?? [];
}
