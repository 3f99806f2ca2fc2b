import { either, instance, member, OUTSIDE, resultOf, type Expression } from '../../outline/expression';
import type { Outliner, Reader } from '../../outline/outliner';
import type { SyntaxNode } from '../../syntax/syntax-node';
import { anyPart, firstPart, inField, outside } from '../common';
import { functionNamed, isName, mentionClass } from './names';

const result = (node: SyntaxNode, out: Outliner) => resultOf(calleeOf(node, out));
const property = (node: SyntaxNode, out: Outliner) => {
	const name = node.get('name');
	return name?.type === 'name' ? member(out.expression(node.get('object')), `$${name.text}`) : null;
};

export const expressions: Reader['expressions'] = {
	variable_name: ({ text }, out) => out.name(text, null),
	member_access_expression: property,
	nullsafe_member_access_expression: property,
	scoped_property_access_expression: (node, out) =>
		member(mentionClass(node.get('scope'), out), node.get('name')?.text),
	class_constant_access_expression: (node, out) =>
		member(mentionClass(node.firstPart, out), node.parts[1]?.text),
	function_call_expression: result,
	member_call_expression: result,
	nullsafe_member_call_expression: result,
	scoped_call_expression: result,
	object_creation_expression: (node, out) => instance(createdBy(node, out)),
	subscript_expression: (node, out) => ['element', firstPart(node, out)],
	parenthesized_expression: firstPart,
	clone_expression: firstPart,
	assignment_expression: inField('right'),
	binary_expression: (node, out) => (node.find('??') ? anyPart(node, out) : OUTSIDE),
	conditional_expression: (node, out) =>
		either(out.expressionsOf([node.get('body') ?? node.get('condition'), node.get('alternative')])),
	string: outside,
	encapsed_string: outside,
	integer: outside,
};

export const expressionVisitors: Reader['visitors'] = {
	function_call_expression: readCall,
	member_call_expression: readCall,
	nullsafe_member_call_expression: readCall,
	scoped_call_expression: readCall,
	object_creation_expression(node, out) {
		out.walk(node);
		const isSelf = /^(self|static)$/.test(node.firstPart?.text ?? '');
		const own = isSelf ? out.symbol(out.owner?.name.split('.', 1)[0] ?? '') : undefined;
		out.call(node, own ? out.referenceTo(own) : createdBy(node, out));
	},
	class_constant_access_expression(node, out) {
		out.walk(node);
		mentionClass(node.firstPart, out);
	},
};

function readCall(node: SyntaxNode, out: Outliner): void {
	out.walk(node);
	// `run(...)` makes a closure, and calls nothing.
	if (node.get('arguments')?.find('variadic_placeholder')) return;
	const callee = calleeOf(node, out);
	const target = node.get('function');
	if (target && isName(target)) out.mention(node, callee);
	out.call(node, callee, node.get('name'));
}

function calleeOf(call: SyntaxNode, out: Outliner): Expression {
	const [target, name] = [call.get('function'), call.get('name')];
	if (target)
		return isName(target)
			? functionNamed(target.text, target, out)
			: ['first', member(out.expression(target), '__invoke')];
	return name?.type === 'name'
		? member(mentionClass(call.get('scope') ?? call.get('object'), out), name.text)
		: null;
}

function createdBy(node: SyntaxNode, out: Outliner): Expression {
	const name = node.firstPart;
	return name && isName(name) ? mentionClass(name, out) : null;
}
