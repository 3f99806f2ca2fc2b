import { member, THIS, type Expression } from '../../outline/expression';
import type { Outliner, Reader } from '../../outline/outliner';
import type { SyntaxNode } from '../../syntax/syntax-node';
import { walkScoped } from '../common';
import { expectedResult, readLambda, type Parameter } from '../typed/functions';
import { before } from './heads';
import { typeIn, typeOf, typesAmong } from './types';

export const statementVisitors: Reader['visitors'] = {
	block: walkScoped,
	for_statement: walkScoped,
	for_element: walkScoped,
	try_statement: walkScoped,
	switch_statement_case: walkScoped,
	switch_expression_case: walkScoped,
	initialized_variable_definition(node, out) {
		const type = typeIn(node, out);
		const value = readValue(node.getAll('value'), type, out);
		out.bind(node.get('name')?.text ?? '', type ?? value);
		for (const other of node.findAll('initialized_identifier')) {
			const given = readInitializer(other, out, type);
			out.bind(other.firstPart?.text ?? '', type ?? given);
		}
	},
	for_loop_parts(node, out) {
		out.walk(node);
		const name = node.get('name')?.text;
		if (name) out.bind(name, typeIn(node, out) ?? ['item', out.expression(node.parts.at(-1))]);
	},
	catch_clause(node, out) {
		const caught =
			before(node)?.type === 'block'
				? undefined
				: typesAmong(node.parent?.children.slice(0, node.index)).at(-1);
		for (const [index, name] of node.firstPart?.parts.entries() ?? [])
			out.bind(name.text, index === 0 ? typeOf(caught, out) : null);
	},
	variable_pattern: (node, out) => out.bind(node.find('identifier')?.text ?? '', typeIn(node, out)),
	pattern_variable_declaration(node, out) {
		out.walk(node);
		const pattern = node.parts.find(({ type }) => type.endsWith('_pattern'));
		for (const name of pattern?.descendants('constant_pattern') ?? []) out.bind(name.text, null);
	},
	return_statement(node, out) {
		readValue(node.parts, expectedResult(out), out);
		out.returns(node.parts.at(-1));
	},
	function_expression(node, out) {
		readLambda(node, out, parametersOf(node.get('parameters'), out), () =>
			readInitializer(node.get('body'), out),
		);
	},
	type_identifier(node, out) {
		if (node.previous?.type !== '.')
			typeOf(typesAmong(node.parent?.children.slice(node.index, node.index + 3))[0], out);
	},
};

/** Reads a block, or the value after `=` or `=>`, and gives that value. */
export function readInitializer(
	node: SyntaxNode | undefined,
	out: Outliner,
	expected = expectedResult(out),
): Expression {
	const sign = node?.find('=') ?? node?.find('=>');
	if (!node || !sign) {
		out.walk(node);
		return null;
	}
	const value = readValue(
		node.parts.filter(({ index }) => index > sign.index),
		expected,
		out,
	);
	if (sign.type === '=>') out.returns(node.parts.at(-1));
	return value;
}

/** A value is a run of nodes, and the last stands for all of it. */
export function readValue(nodes: SyntaxNode[], expected: Expression, out: Outliner): Expression {
	for (const node of nodes) {
		if (node.type === 'function_expression' && expected !== null) out.remember(node, expected);
		out.visit(node);
	}
	return out.expression(nodes.at(-1));
}

/** Dart has no overloads, so no call is turned away for its number of arguments. */
export function parametersOf(list: SyntaxNode | undefined, out: Outliner): Parameter[] {
	const all = [list, list?.find('optional_formal_parameters')].flatMap(
		(one) => one?.findAll('formal_parameter') ?? [],
	);
	return all.map((node) => {
		const field = (node.find('constructor_param') ?? node.find('super_formal_parameter'))?.find(
			'identifier',
		)?.text;
		const inner = node.find('formal_parameter_list');
		const type = field ? member(THIS, field) : typeIn(node, out);
		return {
			name: field ?? node.find('identifier')?.text,
			type: inner ? ['function', type, parametersOf(inner, out).map((one) => one.type)] : type,
			need: 'optional',
		};
	});
}
