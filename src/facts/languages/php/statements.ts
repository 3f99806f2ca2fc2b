import type { Expression } from '../../outline/expression';
import type { Outliner, Reader } from '../../outline/outliner';
import type { SyntaxNode } from '../../syntax/syntax-node';
import { documentedType } from './types';

export const statementVisitors: Reader['visitors'] = {
	assignment_expression(node, out) {
		const [target, value] = [node.get('left'), node.get('right')];
		out.visit(value);
		const documented = node.parent ? documentedType(node.parent, 'var', out) : null;
		assign(target, documented ?? out.expression(value), out);
	},
	foreach_statement(node, out) {
		const [looped, target, ...rest] = node.parts;
		out.visit(looped);
		const [key, item] = target?.type === 'pair' ? target.parts : [undefined, target];
		assign(key, null, out);
		assign(item, documentedType(node, 'var', out) ?? ['element', out.expression(looped)], out);
		for (const part of rest) out.visit(part);
	},
	catch_clause(node, out) {
		assign(node.get('name'), out.expression(node.get('type')), out);
		out.visit(node.get('body'));
	},
};

function assign(target: SyntaxNode | undefined, holds: Expression, out: Outliner): void {
	if (target?.type === 'variable_name') out.bind(target.text, holds);
	else if (target?.type === 'by_ref') assign(target.firstPart, holds, out);
	else if (target?.type === 'list_literal') for (const part of target.parts) assign(part, null, out);
	else out.visit(target);
	const isOwn = target?.type === 'member_access_expression' && target.get('object')?.text === '$this';
	if (!isOwn || holds === null || out.owner?.kind !== 'constructor') return;
	// A property with no declared type holds what the constructor gives it.
	const type = out.symbol(out.owner.name.replace(/\.[^.]*$/, ''))?.meaning;
	const key = `$${target.get('name')?.text ?? ''}`;
	if (type && !type.fields?.some(([name]) => name === key)) (type.fields ??= []).push([key, holds]);
}
