import { instance } from '../../outline/expression';
import type { Outliner, Reader } from '../../outline/outliner';
import type { SyntaxNode } from '../../syntax/syntax-node';
import { bindPattern, reserveDeclared } from './patterns';
import { unwrapped } from './syntax';

export const statementVisitors: Reader['visitors'] = {
	statement_block: readBlock,
	switch_body: readBlock,
	for_statement: readBlock,
	for_in_statement(node, out) {
		out.local(() => {
			out.visit(node.get('right'));
			const looped = node.get('operator')?.type === 'of' ? out.expression(node.get('right')) : null;
			if (node.get('kind'))
				bindPattern(node.get('left'), looped === null ? null : ['await', ['item', looped]], out);
			out.visit(node.get('body'));
		});
	},
	catch_clause(node, out) {
		out.local(() => {
			bindPattern(node.get('parameter'), null, out);
			out.visit(node.get('body'));
		});
	},
	if_statement: readBranches,
	ternary_expression: readBranches,
};

function readBlock(node: SyntaxNode, out: Outliner): void {
	out.local(() => {
		reserveDeclared(node, out);
		out.walk(node);
	});
}

function readBranches(node: SyntaxNode, out: Outliner): void {
	const condition = node.get('condition');
	out.visit(condition);
	out.scoped(() => {
		narrow(condition, out);
		out.visit(node.get('consequence'));
	});
	out.visit(node.get('alternative'));
}

/** Where `a instanceof B` holds, `a` is a `B`. */
function narrow(condition: SyntaxNode | undefined, out: Outliner): void {
	const test = unwrapped(condition);
	const [left, operator, right] = [test?.get('left'), test?.get('operator')?.type, test?.get('right')];
	if (operator === '&&') for (const side of [left, right]) narrow(side, out);
	if (operator === 'instanceof' && left?.type === 'identifier')
		out.bind(left.text, instance(out.expression(right)));
}
