import type { Expression } from '../../outline/expression';
import type { Outliner, Reader } from '../../outline/outliner';
import type { SyntaxNode } from '../../syntax/syntax-node';
import { walkScoped } from '../common';
import { expectedResult, expecting, readLambda, type Parameter } from '../typed/functions';

export const LAMBDA = /^lambda_expression$/;

export const statementVisitors: Reader['visitors'] = {
	block: walkScoped,
	for_statement: walkScoped,
	catch_clause: walkScoped,
	switch_rule: walkScoped,
	try_with_resources_statement: walkScoped,
	local_variable_declaration: (node, out) => readVariables(node, out, (name, holds) => out.bind(name, holds)),
	enhanced_for_statement(node, out) {
		out.visit(node.get('value'));
		out.scoped(() => {
			bind(
				node.get('name'),
				out.expression(node.get('type')) ?? ['item', out.expression(node.get('value'))],
				out,
			);
			out.visit(node.get('body'));
		});
	},
	resource(node, out) {
		out.visit(node.get('value'));
		bind(node.get('name'), out.expression(node.get('type')) ?? out.expression(node.get('value')), out);
	},
	catch_formal_parameter(node, out) {
		const [type = null, other] = out.expressionsOf(node.find('catch_type')?.parts);
		bind(node.get('name'), other ? null : type, out);
	},
	instanceof_expression(node, out) {
		out.walk(node);
		bind(node.get('name'), out.expression(node.get('right')), out);
	},
	type_pattern: readPattern,
	record_pattern_component: readPattern,
	return_statement(node, out) {
		expecting(node.firstPart, expectedResult(out), LAMBDA, out);
		out.returns(node.firstPart);
	},
	lambda_expression(node, out) {
		const body = node.get('body');
		readLambda(node, out, parametersOf(node.get('parameters'), out), () => {
			out.visit(body);
			out.returns(body);
		});
	},
};

export function readVariables(
	node: SyntaxNode,
	out: Outliner,
	declare: (name: string, holds: Expression, declarator: SyntaxNode) => void,
): void {
	const type = out.expression(node.get('type'));
	for (const declarator of node.getAll('declarator')) {
		const value = declarator.get('value');
		expecting(value, type, LAMBDA, out);
		const holds: Expression = declarator.get('dimensions')
			? ['collection', type]
			: (type ?? out.expression(value));
		declare(declarator.get('name')?.text ?? '', holds, declarator);
	}
}

export function parametersOf(list: SyntaxNode | undefined, out: Outliner): Parameter[] {
	const all = list?.type === 'identifier' ? [list] : (list?.parts ?? []);
	return all
		.filter(({ type }) => type !== 'receiver_parameter')
		.map((node) => {
			if (node.type !== 'spread_parameter')
				return { name: (node.get('name') ?? node).text, type: out.expression(node.get('type')) };
			const type = out.expression(node.parts.find((part) => part.type !== 'modifiers'));
			return { name: node.find('variable_declarator')?.text, type, need: 'rest' };
		});
}

function readPattern(node: SyntaxNode, out: Outliner): void {
	bind(node.find('identifier'), out.expression(node.firstPart), out);
}

function bind(name: SyntaxNode | undefined, holds: Expression, out: Outliner): void {
	if (name) out.bind(name.text, holds);
}
