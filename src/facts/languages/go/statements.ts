import { member, type Expression } from '../../outline/expression';
import type { Outliner, Reader } from '../../outline/outliner';
import type { SyntaxNode } from '../../syntax/syntax-node';
import { walkScoped } from '../common';

export const statementVisitors: Reader['visitors'] = {
	block: walkScoped,
	if_statement: walkScoped,
	for_statement: walkScoped,
	expression_switch_statement: walkScoped,
	expression_case: walkScoped,
	default_case: walkScoped,
	communication_case: walkScoped,
	short_var_declaration: readShortDeclaration,
	receive_statement: readShortDeclaration,
	range_clause(node, out) {
		const looped = node.get('right');
		out.visit(looped);
		if (!node.find(':=')) return;
		const over = out.share(out.expression(looped));
		for (const [index, { text }] of node.get('left')?.parts.entries() ?? [])
			out.bind(text, over === null ? null : [index === 0 ? 'item' : 'element', over]);
	},
	type_switch_statement: (node, out) => out.scoped(() => readTypeSwitch(node, out)),
};

/** What each of `count` names gets from the right side of a declaration. */
export function valuesOf(count: number, right: SyntaxNode | undefined, out: Outliner): Expression[] {
	const given = right?.type === 'expression_list' ? right.parts : [right];
	const [only] = given;
	if (count > 1 && given.length === 1 && only?.type.match(/^(call|type_conversion)_/)) {
		const results = out.expression(only);
		return Array.from({ length: count }, (_, index) =>
			results === null ? null : member(results, String(index)),
		);
	}
	return given.map((node) => {
		const value = out.expression(node);
		// A variable that starts as a function may be given another.
		const isName = typeof value === 'string' || node?.type === 'selector_expression';
		return isName ? ['value', value] : value;
	});
}

function readShortDeclaration(node: SyntaxNode, out: Outliner): void {
	if (!node.find(':=')) {
		out.walk(node);
		return;
	}
	const names = node.get('left')?.parts ?? [];
	out.visit(node.get('right'));
	const values = valuesOf(names.length, node.get('right'), out);
	for (const [index, { text }] of names.entries()) out.bindOnce(text, values[index] ?? null);
}

function readTypeSwitch(node: SyntaxNode, out: Outliner): void {
	const alias = node.get('alias');
	for (const part of node.parts) {
		if (!part.type.endsWith('_case')) {
			if (part !== alias) out.visit(part);
			continue;
		}
		out.scoped(() => {
			const [type, another] = part.getAll('type');
			if (alias) out.bind(alias.text, out.expression(type && !another ? type : node.get('value')));
			out.walk(part);
		});
	}
}
