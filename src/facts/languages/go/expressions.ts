import { instance, member, OUTSIDE, resultOf, type Expression } from '../../outline/expression';
import type { Outliner, Reader } from '../../outline/outliner';
import type { SyntaxNode } from '../../syntax/syntax-node';
import { firstPart, inField, outside, typeArgumentsOf } from '../common';
import { words } from '../words';
import { argumentsOf, keyOf, literalValue } from './function-values';
import { resultType, typeName } from './types';

/** Left out of the outline to keep it small. `min`, `max`, `close` and the like are often a package's own. */
const BUILT_IN = new Set(
	words(`_ append byte cap float64 int int32 int64 len make panic rune string uint uint8 uint16 uint32 uint64
	uintptr`),
);

const operand = (node: SyntaxNode, out: Outliner) => out.expression(node.get('operand'));

export const expressions: Reader['expressions'] = {
	identifier: nameOf,
	selector_expression: (node, out) => member(operand(node, out), node.get('field')?.text),
	call_expression: callResult,
	composite_literal: literalValue,
	type_assertion_expression: inField('type'),
	type_conversion_expression(node, out) {
		const type = node.get('type');
		if (type?.type !== 'generic_type') return out.expression(type);
		return ['call', typeName(type, out), [], typeArgumentsOf(type, out)];
	},
	unary_expression: (node, out) =>
		node.children[0]?.type === '<-' ? ['element', operand(node, out)] : operand(node, out),
	index_expression(node, out) {
		const key = keyOf(node.get('index'));
		return key ? ['element', operand(node, out), key] : ['element', operand(node, out)];
	},
	slice_expression: operand,
	parenthesized_expression: firstPart,
	binary_expression: arithmetic,
	func_literal: (node, out) => ['function', resultType(node, out), [], [], node.start],
	interpreted_string_literal: outside,
	raw_string_literal: outside,
	int_literal: outside,
};

export const expressionVisitors: Reader['visitors'] = {
	identifier: (node, out) => out.mention(node, nameOf(node, out)),
	type_identifier: (node, out) => out.mention(node, typeName(node, out)),
	qualified_type: (node, out) => out.mention(node, typeName(node, out)),
	selector_expression(node, out) {
		const owner = node.get('operand');
		const name = owner?.type === 'identifier' ? out.name(owner.text) : null;
		const isPackage = typeof name === 'string' && out.outline.bindings.some(([bound]) => bound === name);
		if (isPackage) out.mention(node, member(name, node.get('field')?.text));
		else out.visit(owner);
	},
	keyed_element(node, out) {
		const key = node.get('key');
		// A bare key is nearly always the name of a field.
		if (key?.firstPart?.type !== 'identifier') out.visit(key);
		out.visit(node.get('value'));
	},
	call_expression(node, out) {
		out.walk(node);
		const callee = node.get('function');
		const value = out.expression(callee);
		out.call(node, value, callee?.get('field'), undefined, value === OUTSIDE ? [] : argumentsOf(node, out));
	},
	// The grammar cannot tell `Map[int](list)` from a conversion.
	type_conversion_expression(node, out) {
		out.walk(node);
		const type = node.get('type');
		if (type?.type === 'generic_type') out.call(node, typeName(type, out));
	},
};

function nameOf({ text }: SyntaxNode, out: Outliner): Expression {
	return out.name(text, BUILT_IN.has(text) ? OUTSIDE : text);
}

function callResult(node: SyntaxNode, out: Outliner): Expression {
	const target = node.get('function');
	const given = node.get('arguments')?.parts ?? [];
	const name = target?.type === 'identifier' ? target.text : '';
	const callee = out.expression(target);
	if (name === 'make' || name === 'append') return out.expression(given[0]);
	if (callee === 'new') return instance(out.expression(given[0]));
	if (!node.get('type_arguments')) return resultOf(callee);
	return ['call', callee, [], typeArgumentsOf(node, out)];
}

/** Both sides have one type, unless one is a constant with none. */
function arithmetic(node: SyntaxNode, out: Outliner): Expression {
	const left = node.get('left');
	if (/^([=!<>]=|[<>]|&&|\|\|)$/.test(node.get('operator')?.type ?? '')) return OUTSIDE;
	return out.expression(left?.type.match(/_literal$|^binary/) ? node.get('right') : left);
}
