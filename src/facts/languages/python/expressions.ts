import {
	either,
	isForm,
	member,
	OUTSIDE,
	resultOf,
	SUPER,
	tuple,
	type Expression,
} from '../../outline/expression';
import type { Outliner, Reader } from '../../outline/outliner';
import { tableOf } from '../../outline/stores';
import type { SyntaxNode } from '../../syntax/syntax-node';
import { anyPart, firstPart, inField, outside } from '../common';
import { typeOf } from './annotations';
import { provided, providerIn } from './fastapi-injection';
import { dictionary, sequence, subscript } from './tables';
import { nameAt } from './variables';

/** Built-in functions that give the items that they are given. */
const KEEP_ITEMS = new Set(['list', 'tuple', 'set', 'frozenset', 'sorted', 'reversed', 'iter']);

const MAX_VALUES = 3;

export const expressions: Reader['expressions'] = {
	identifier: nameAt,
	attribute: (node, out) => member(out.expression(node.get('object')), node.get('attribute')?.text),
	call: callResult,
	await: (node, out) => ['await', out.expression(node.firstPart)],
	subscript,
	list_splat: (node, out) => ['item', out.expression(node.firstPart)],
	parenthesized_expression: firstPart,
	named_expression: inField('value'),
	assignment: inField('right'),
	boolean_operator: anyPart,
	conditional_expression: (node, out) => either(out.expressionsOf([node.parts[0], node.parts[2]])),
	list: sequence,
	set: sequence,
	tuple: sequence,
	expression_list: sequence,
	type: (node, out) => typeOf(node.firstPart, out),
	dictionary,
	string: outside,
	concatenated_string: outside,
	integer: outside,
	float: outside,
};

function callResult(node: SyntaxNode, out: Outliner): Expression {
	const callee = out.expression(node.get('function'));
	if (callee === 'super') return SUPER;
	const list = node.get('arguments');
	const given = list?.type === 'argument_list' ? list.parts : [list];
	const [first, second] = given;
	const provider = providerIn(node);
	if (provider) return provided(provider, out);
	if (list && (callee === 'dict' || callee === 'OrderedDict')) return dictionary(list, out);
	if (callee === 'defaultdict') return tableOf([], true);
	if (callee === 'map') return ['collection', resultOf(out.expression(first))];
	if (
		callee === 'partial' ||
		(isForm(callee, 'member') && callee[1] === 'functools' && callee[2] === 'partial')
	)
		return ['declared', null, out.expression(first)];
	if (callee === 'staticmethod' || callee === 'classmethod') return out.expression(first);
	if (callee === 'getattr' && second?.type === 'string')
		return member(out.expression(first), second.find('string_content')?.text);
	if (callee === 'cast' && second) return typeOf(first, out);
	if (callee === 'enumerate') return ['collection', tuple([OUTSIDE, ['item', out.expression(first)]])];
	if (typeof callee === 'string' && KEEP_ITEMS.has(callee))
		return ['collection', ['item', out.expression(first)]];
	// They serve a function that returns its argument, which is nearly always a function or a class.
	const names = given
		.slice(0, MAX_VALUES)
		.map((one) => (one?.type === 'identifier' ? out.expression(one) : null));
	return callee !== null &&
		callee !== OUTSIDE &&
		names.some((name) => name !== null && typeof name !== 'number')
		? ['call', callee, names]
		: resultOf(callee);
}
