import { instance, member, resultOf, tuple, type Expression } from '../../outline/expression';
import type { Outliner, Reader } from '../../outline/outliner';
import type { SyntaxNode } from '../../syntax/syntax-node';
import { inField, outside } from '../common';
import { nameVisitor, readPassed } from '../passed-names';
import { fieldKey, pathValue, segmentsOf } from './paths';
import { typeArguments } from './types';

const GIVES_ARGUMENT = /(^|::)(Box|Rc|Arc)::(new|clone|pin)$/;
const HOLDS_ARGUMENT = /^(Some|Ok)$|(^|::)(Mutex|RwLock|RefCell)::new$/;

const value = (node: SyntaxNode, out: Outliner) => out.expression(node.get('value') ?? node.firstPart);
const element = (node: SyntaxNode, out: Outliner): Expression => ['element', value(node, out)];

export const expressions: Reader['expressions'] = {
	identifier: (node, out) => out.name(node.text),
	self: (_, out) => out.name('Self'),
	scoped_identifier: pathValue,
	field_expression: (node, out) => member(value(node, out), fieldKey(node.get('field')?.text)),
	call_expression: callResult,
	struct_expression(node, out) {
		const type = pathValue(node.get('name'), out);
		// Calling a variant gives its enum, and calling a struct gives an instance.
		return node.get('name')?.text === 'Self' ? type : resultOf(type);
	},
	try_expression: element,
	index_expression: (node, out) =>
		node.parts[1]?.type === 'range_expression' ? value(node, out) : element(node, out),
	await_expression: (node, out) => ['await', value(node, out)],
	reference_expression: value,
	unary_expression: value,
	parenthesized_expression: value,
	unsafe_block: value,
	if_expression: inField('consequence'),
	type_cast_expression: inField('type'),
	tuple_expression: (node, out) => tuple(out.expressionsOf(node.parts)),
	array_expression: (node, out) => ['collection', value(node, out)],
	string_literal: outside,
	raw_string_literal: outside,
	integer_literal: outside,
	range_expression: outside,
};

export const expressionVisitors: Reader['visitors'] = {
	call_expression(node, out) {
		out.walk(node);
		out.call(node, calleeOf(node, out), targetOf(node)?.get('field'));
	},

	identifier: nameVisitor({
		arguments: '',
		field_initializer: 'value',
		array_expression: '',
		tuple_expression: '',
	}),
	// Working a path out notes the module that it comes from.
	scoped_identifier: (node, out) =>
		node.parent?.type === 'arguments' ? readPassed(node, out) : void pathValue(node, out),
	scoped_type_identifier: (node, out) => void pathValue(node, out),
};

export function calleeOf(call: SyntaxNode, out: Outliner): Expression {
	const target = targetOf(call);
	if (target?.type !== 'field_expression') return out.expression(target);
	return member(value(target, out), target.get('field')?.text);
}

function targetOf(call: SyntaxNode): SyntaxNode | undefined {
	const target = call.get('function');
	return target?.type === 'generic_function' ? target.get('function') : target;
}

function callResult(node: SyntaxNode, out: Outliner): Expression {
	const target = targetOf(node);
	const first = node.get('arguments')?.firstPart;
	if (target?.get('field')?.text === 'clone') return value(target, out);
	const path = target?.type.endsWith('identifier') ? segmentsOf(target).join('::') : '';
	if (GIVES_ARGUMENT.test(path)) return out.expression(first);
	if (HOLDS_ARGUMENT.test(path)) return ['collection', out.expression(first)];
	if (path === 'Self') return out.name(path);
	// Where it is derived, or comes from a trait outside.
	if (/::(default|from)$/.test(path) && !/^(Default|From)::/.test(path))
		return instance(pathValue(target?.get('path'), out));
	const callee = calleeOf(node, out);
	const types = typeArguments(node.get('function'), out);
	const closure = first?.type === 'closure_expression' ? [out.expression(first)] : [];
	return types.length + closure.length > 0 ? ['call', callee, closure, types] : resultOf(callee);
}
