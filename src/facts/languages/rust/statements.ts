import type { Expression } from '../../outline/expression';
import type { Outliner, Reader } from '../../outline/outliner';
import type { SyntaxNode } from '../../syntax/syntax-node';
import { walkScoped } from '../common';
import { readItems } from './modules';
import { bindPattern } from './patterns';

export const statementVisitors: Reader['visitors'] = {
	block(node, out) {
		out.local(() => {
			readItems(node, out);
			const last = node.parts.at(-1);
			const tail = last?.type === 'expression_statement' && !last.find(';') ? last.firstPart : last;
			// Its locals are gone by the time that its value is asked for.
			if (node.parent?.type !== 'function_item') out.remember(node, out.expression(tail));
		});
	},
	let_declaration(node, out) {
		out.visit(node.get('value'));
		out.visit(node.get('alternative'));
		bindPattern(node.get('pattern'), out.expression(node.get('type')) ?? heldBy(node.get('value'), out), out);
	},
	let_condition(node, out) {
		out.visit(node.get('value'));
		bindPattern(node.get('pattern'), heldBy(node.get('value'), out), out);
	},
	if_expression(node, out) {
		out.scoped(() => {
			out.visit(node.get('condition'));
			out.visit(node.get('consequence'));
		});
		out.visit(node.get('alternative'));
	},
	while_expression: walkScoped,
	for_expression(node, out) {
		out.visit(node.get('value'));
		out.scoped(() => {
			bindPattern(node.get('pattern'), ['item', out.expression(node.get('value'))], out);
			out.visit(node.get('body'));
		});
	},
	match_expression(node, out) {
		out.visit(node.get('value'));
		const matched = out.share(heldBy(node.get('value'), out));
		let result: Expression = null;
		for (const arm of node.get('body')?.findAll('match_arm') ?? []) {
			out.scoped(() => {
				bindPattern(arm.get('pattern')?.children[0], matched, out);
				out.visit(arm.get('pattern')?.get('condition'));
				out.visit(arm.get('value'));
				if (arm.get('value')?.text !== 'None') result ??= out.expression(arm.get('value'));
			});
		}
		out.remember(node, result);
	},
};

/** A variable that starts as a function may be given another. */
function heldBy(node: SyntaxNode | undefined, out: Outliner): Expression {
	const value = out.expression(node);
	if (node?.text === 'None') return null;
	return typeof value === 'string' || node?.type === 'scoped_identifier' ? ['value', value] : value;
}
