import { either, member, OUTSIDE, resultOf, SUPER, tuple, type Expression } from '../../outline/expression';
import type { Outliner, Reader } from '../../outline/outliner';
import type { SyntaxNode } from '../../syntax/syntax-node';
import { anyPart, firstPart, inField, outside } from '../common';
import { typeOf } from './annotations';

/** Built-in functions that give the items that they are given. */
const KEEP_ITEMS = new Set(['list', 'tuple', 'set', 'frozenset', 'sorted', 'reversed', 'iter']);

const sequence = (node: SyntaxNode, out: Outliner): Expression => [
	'collection',
	out.expression(node.firstPart),
];
const items = (node: SyntaxNode, out: Outliner) => tuple(out.expressionsOf(node.parts.slice(0, 6)));

export const expressions: Reader['expressions'] = {
	identifier: (node, out) => out.name(node.text),
	attribute: (node, out) => member(out.expression(node.get('object')), node.get('attribute')?.text),
	call: callResult,
	await: (node, out) => ['await', out.expression(node.firstPart)],
	subscript: (node, out) => {
		const indexed = out.expression(node.get('value'));
		return node.find('slice') ? indexed : ['element', indexed];
	},
	parenthesized_expression: firstPart,
	named_expression: inField('value'),
	assignment: inField('right'),
	boolean_operator: anyPart,
	conditional_expression: (node, out) => either(out.expressionsOf([node.parts[0], node.parts[2]])),
	list: sequence,
	set: sequence,
	tuple: items,
	expression_list: items,
	type: (node, out) => typeOf(node.firstPart, out),
	dictionary: outside,
	dictionary_comprehension: outside,
	string: outside,
	concatenated_string: outside,
	integer: outside,
	float: outside,
};

function callResult(node: SyntaxNode, out: Outliner): Expression {
	const callee = out.expression(node.get('function'));
	if (callee === 'super') return SUPER;
	const [first, second] = typeof callee === 'string' ? (node.get('arguments')?.parts ?? []) : [];
	if (callee === 'cast' && second) return typeOf(first, out);
	if (callee === 'enumerate') return ['collection', tuple([OUTSIDE, ['item', out.expression(first)]])];
	if (typeof callee === 'string' && KEEP_ITEMS.has(callee))
		return ['collection', ['item', out.expression(first)]];
	return resultOf(callee);
}
