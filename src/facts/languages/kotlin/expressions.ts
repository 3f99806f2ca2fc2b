import { either, instance, OUTSIDE, SUPER, THIS, type Expression } from '../../outline/expression';
import type { Outliner, Reader } from '../../outline/outliner';
import type { SyntaxNode } from '../../syntax/syntax-node';
import { anyPart, firstPart, inField } from '../common';
import { builtIn, innermostReceiver, nameAt, nameOf, select } from '../typed/names';
import { callResult } from './calls';
import { typeIn } from './types';

const string = () => builtIn('String');

export const expressions: Reader['expressions'] = {
	identifier: (node, out) => (node.text === 'null' ? OUTSIDE : nameAt(node, null, out, nameOf(node))),
	this_expression: labelledThis,
	super_expression: (node, out) => out.expression(typeIn(node)) ?? out.name('super', SUPER),
	navigation_expression(node, out) {
		if (node.find('::')) return null;
		const name = nameOf(node.parts.at(-1));
		return name === 'Companion' ? firstPart(node, out) : select(firstPart(node, out), name, null);
	},
	call_expression: callResult,
	index_expression: (node, out) => ['element', firstPart(node, out)],
	parenthesized_expression: firstPart,
	// The grammar binds `!` before a dot, so `!a.b()` looks like a call on `!a`.
	unary_expression: inField('argument'),
	as_expression: inField('right'),
	binary_expression: (node, out) => (node.find('?:') ? anyPart(node, out) : null),
	if_expression: (node, out) => either(out.expressionsOf(node.parts.slice(1))),
	string_literal: string,
	multiline_string_literal: string,
};

function labelledThis(node: SyntaxNode, out: Outliner): Expression {
	const label = node.firstPart?.text;
	if (label === undefined) return innermostReceiver(out);
	if (!/^[A-Z]/.test(label)) return null;
	return out.owner?.name.split('.').at(-2) === label ? THIS : instance(['type', label]);
}
