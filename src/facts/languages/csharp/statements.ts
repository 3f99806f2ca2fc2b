import { member, type Expression } from '../../outline/expression';
import type { Outliner, Reader } from '../../outline/outliner';
import type { SyntaxNode } from '../../syntax/syntax-node';
import { walkScoped } from '../common';
import { expectedResult, expecting, readLambda, type Parameter } from '../typed/functions';
import { typeOf } from './types';

export const TAKES_TYPE = /^(lambda|anonymous_method|implicit_object_creation)_expression$/;

export const statementVisitors: Reader['visitors'] = {
	block(node, out) {
		out.scoped(() => {
			for (const local of node.findAll('local_function_statement'))
				out.reserve(local.get('name')?.text ?? '');
			out.walk(node);
		});
	},
	for_statement: walkScoped,
	using_statement: walkScoped,
	catch_clause: walkScoped,
	switch_expression_arm: walkScoped,
	query_expression: walkScoped,
	variable_declaration(node, out) {
		const type = typeOf(node.get('type'), out);
		for (const declarator of node.findAll('variable_declarator')) {
			const value = initializerOf(declarator);
			expecting(value, type, TAKES_TYPE, out);
			bindPattern(declarator.firstPart, type ?? out.expression(value), out);
		}
	},
	foreach_statement(node, out) {
		out.visit(node.get('right'));
		out.scoped(() => {
			bindPattern(
				node.get('left'),
				typeOf(node.get('type'), out) ?? ['item', out.expression(node.get('right'))],
				out,
			);
			out.visit(node.get('body'));
		});
	},
	from_clause(node, out) {
		out.walk(node);
		bindPattern(
			node.get('name'),
			typeOf(node.get('type'), out) ?? ['item', out.expression(node.parts.at(-1))],
			out,
		);
	},
	catch_declaration: readTypedName,
	declaration_pattern: readTypedName,
	declaration_expression: readTypedName,
	recursive_pattern: readTypedName,
	var_pattern: readTypedName,
	return_statement: readResult,
	arrow_expression_clause: readResult,
	lambda_expression: readAnonymous,
	anonymous_method_expression: readAnonymous,
};

export function initializerOf(declarator: SyntaxNode): SyntaxNode | undefined {
	return declarator.find('=') && declarator.parts.at(-1);
}

export function parametersOf(list: SyntaxNode | undefined, out: Outliner): Parameter[] {
	if (!list) return [];
	if (list.type === 'implicit_parameter') return [{ name: list.text, type: null }];
	const parameters = list.findAll('parameter').map((node): Parameter => ({
		name: node.get('name')?.text,
		type: typeOf(node.get('type'), out),
		need: node.find('=') && 'optional',
	}));
	// The grammar gives a `params` parameter no node of its own.
	const rest = list.get('name')?.text;
	if (rest) parameters.push({ name: rest, type: ['element', typeOf(list.get('type'), out)], need: 'rest' });
	return parameters;
}

function readTypedName(node: SyntaxNode, out: Outliner): void {
	out.walk(node);
	bindPattern(node.get('name'), typeOf(node.get('type'), out), out);
}

function readResult(node: SyntaxNode, out: Outliner): void {
	const expected = expectedResult(out);
	expecting(node.firstPart, expected === null ? null : ['await', expected], TAKES_TYPE, out);
	out.returns(node.firstPart);
}

function readAnonymous(node: SyntaxNode, out: Outliner): void {
	const body = node.parts.at(-1);
	readLambda(node, out, parametersOf(node.get('parameters'), out), () => {
		expecting(body, expectedResult(out), TAKES_TYPE, out);
		out.returns(body);
	});
}

function bindPattern(pattern: SyntaxNode | undefined, holds: Expression, out: Outliner): void {
	if (pattern?.type === 'identifier') out.bind(pattern.text, holds);
	else if (pattern?.type === 'tuple_pattern') {
		for (const [index, part] of pattern.parts.entries()) bindPattern(part, member(holds, String(index)), out);
	}
}
