import type { Expression } from '../../outline/expression';
import type { Outliner, Reader } from '../../outline/outliner';
import type { SyntaxNode } from '../../syntax/syntax-node';
import { leaves, narrow } from './narrowing';
import { bindPattern, reserveDeclared } from './patterns';

export const statementVisitors: Reader['visitors'] = {
	statement_block: readBlock,
	switch_body: readBlock,
	for_statement: readBlock,
	for_in_statement(node, out) {
		out.local(() => {
			out.visit(node.get('right'));
			const looped = node.get('operator')?.type === 'of' ? out.expression(node.get('right')) : null;
			const item: Expression = looped === null ? null : ['item', looped];
			if (node.get('kind'))
				bindPattern(node.get('left'), item && node.find('await') ? ['await', item] : item, out);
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
	binary_expression: readOperators,
};

function readBlock(node: SyntaxNode, out: Outliner): void {
	out.local(() => {
		reserveDeclared(node, out);
		out.walk(node);
	});
}

function readBranches(node: SyntaxNode, out: Outliner): void {
	const [condition, consequence] = [node.get('condition'), node.get('consequence')];
	out.visit(condition);
	readWhere(condition, true, consequence, out);
	readWhere(condition, false, node.get('alternative'), out);
	if (out.isLocal && node.parent?.type === 'statement_block' && leaves(consequence))
		narrow(condition, false, out);
}

function readWhere(
	condition: SyntaxNode | undefined,
	holds: boolean,
	code: SyntaxNode | undefined,
	out: Outliner,
): void {
	if (!code) return;
	out.scoped(() => {
		narrow(condition, holds, out);
		out.visit(code);
	});
}

/** No recursion: a long chain of operators is as deep as it is long. */
function readOperators(node: SyntaxNode, out: Outliner): void {
	const chain = [node];
	for (let left = node.get('left'); left?.type === node.type; left = left.get('left')) chain.push(left);
	out.visit(chain.at(-1)?.get('left'));
	for (const link of chain.reverse()) {
		const operator = link.get('operator')?.type;
		const isTest = chain.length < 8 && (operator === '&&' || operator === '||');
		readWhere(isTest ? link.get('left') : undefined, operator === '&&', link.get('right'), out);
	}
}
