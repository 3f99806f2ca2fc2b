import { either, instance, OUTSIDE, SUPER, THIS, type Expression } from '../../outline/expression';
import type { Outliner, Reader } from '../../outline/outliner';
import type { SyntaxNode } from '../../syntax/syntax-node';
import { builtIn, innermostReceiver, nameAt, select } from '../typed/names';
import { callResult } from './calls';
import { nameOf, typeIn } from './types';

const inner = (node: SyntaxNode, out: Outliner) => out.expression(node.firstPart);
const string = () => builtIn('String');

export const expressions: Reader['expressions'] = {
	identifier: (node, out) => (node.text === 'null' ? OUTSIDE : nameAt(node, null, out, nameOf(node))),
	this_expression: labelledThis,
	super_expression: (node, out) =>
		out.expression(typeIn(node)) ?? (out.name('super') === 'super' ? SUPER : out.name('super')),
	navigation_expression(node, out) {
		if (node.find('::')) return null;
		const name = nameOf(node.parts.at(-1));
		return name === 'Companion' ? inner(node, out) : select(inner(node, out), name, null);
	},
	call_expression: callResult,
	index_expression: (node, out) => ['element', inner(node, out)],
	parenthesized_expression: inner,
	// The grammar binds `!` before a dot, so `!a.b()` looks like a call on `!a`.
	unary_expression: (node, out) => out.expression(node.get('argument')),
	as_expression: (node, out) => out.expression(node.get('right')),
	binary_expression: (node, out) =>
		node.find('?:') ? either(node.parts.map((part) => out.expression(part))) : null,
	if_expression: (node, out) => either(node.parts.slice(1).map((part) => out.expression(part))),
	string_literal: string,
	multiline_string_literal: string,
};

function labelledThis(node: SyntaxNode, out: Outliner): Expression {
	const label = node.firstPart?.text;
	if (label === undefined) return innermostReceiver(out);
	if (!/^[A-Z]/.test(label)) return null;
	return out.owner?.name.split('.').at(-2) === label ? THIS : instance(['type', label]);
}
