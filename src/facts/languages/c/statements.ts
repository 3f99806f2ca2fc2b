import type { Expression } from '../../outline/expression';
import type { Outliner, Reader } from '../../outline/outliner';
import type { SyntaxNode } from '../../syntax/syntax-node';
import { walkLocal } from '../common';
import { bindLocal, isAuto } from './declarations';
import { readDeclarator } from './declarators';
import { bindParameters } from './functions';

export const statementVisitors: Reader['visitors'] = {
	compound_statement: walkLocal,
	if_statement: walkLocal,
	for_statement: walkLocal,
	while_statement: walkLocal,
	switch_statement: walkLocal,
	for_range_loop(node, out) {
		out.local(() => {
			out.visit(node.get('initializer'));
			out.visit(node.get('right'));
			const { name, type } = readDeclarator(node.get('declarator'), out.expression(node.get('type')));
			const item: Expression = ['item', out.expression(node.get('right'))];
			bindLocal(name, isAuto(node.get('type')) ? item : type, out);
			out.visit(node.get('body'));
		});
	},
	catch_clause: readWithParameters,
	lambda_expression: readWithParameters,
};

function readWithParameters(node: SyntaxNode, out: Outliner): void {
	out.local(() => {
		bindParameters((node.get('declarator') ?? node).get('parameters'), out);
		out.visit(node.get('body'));
	});
}
