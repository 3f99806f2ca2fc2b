import { member, type Expression } from '../../outline/expression';
import type { Outliner, Reader } from '../../outline/outliner';
import type { SyntaxNode } from '../../syntax/syntax-node';
import { walkLocal } from '../common';
import { expectedResult, expecting, readLambda, type Parameter } from '../typed/functions';
import { nameOf } from '../typed/names';
import { typeIn } from './types';

const SHORTHAND: Parameter[] = ['$0', '$1', '$2'].map((name) => ({ name, type: null }));

const conditional = (node: SyntaxNode, out: Outliner) => out.local(() => readConditions(node, out));

export const statementVisitors: Reader['visitors'] = {
	statements(node, out) {
		out.local(() => {
			for (const one of node.findAll('function_declaration')) out.bind(nameOf(one.get('name')), null);
			out.walk(node);
		});
	},
	switch_entry: walkLocal,
	catch_block: walkLocal,
	if_statement: conditional,
	while_statement: conditional,
	guard_statement: readConditions,
	pattern(node, out) {
		if (/\b(let|var)\b/.test(node.text)) bindPattern(node, null, out);
	},
	for_statement(node, out) {
		const looped = node.get('collection');
		out.visit(looped);
		out.local(() => {
			bindPattern(node.get('item'), ['item', out.expression(looped)], out);
			for (const part of [node.find('where_clause'), node.find('statements')]) out.visit(part);
		});
	},
	control_transfer_statement(node, out) {
		if (node.find('return')) expectValue(node.get('result'), expectedResult(out), out);
		else out.walk(node);
	},
	lambda_literal(node, out) {
		const written = node.get('type')?.find('lambda_function_type_parameters')?.parts;
		const parameters = written?.map((one) => ({
			name: nameOf(one.get('name') ?? one),
			type: out.expression(typeIn(one)),
		}));
		readLambda(node, out, parameters ?? SHORTHAND, () => {
			for (const capture of node.get('captures')?.parts ?? []) {
				if (capture.get('value')) out.bind(nameOf(capture.get('name')), out.expression(capture.get('value')));
			}
			readStatements(node, out);
		});
	},
};

/** A body of one expression gives its value. */
export function readStatements(body: SyntaxNode | undefined, out: Outliner): void {
	const [only, other] = body?.find('statements')?.parts ?? [];
	if (!only || other) return out.walk(body);
	expectValue(only, expectedResult(out), out);
	out.returns(only);
}

/** `.make()` names a member of the type that is expected, and its callee then stands for that type. */
export function expectValue(value: SyntaxNode | undefined, expected: Expression, out: Outliner): void {
	const isImplied = value?.type === 'call_expression' && value.firstPart?.get('operation')?.type === '.';
	if (isImplied && expected !== null && value.firstPart) out.remember(value.firstPart, expected);
	expecting(value, expected, /^lambda_literal$/, out);
}

export function bindPattern(pattern: SyntaxNode | undefined, holds: Expression, out: Outliner): void {
	if (!pattern) return;
	const type = pattern.find('as') ? out.expression(typeIn(pattern)) : holds;
	const inner = pattern.findAll('pattern');
	const isCase = pattern.find('.') !== undefined;
	const name = pattern.get('bound_identifier') ?? (isCase ? undefined : pattern.find('simple_identifier'));
	if (name && inner.length === 0) out.bind(nameOf(name), type);
	for (const [index, part] of inner.entries())
		bindPattern(part, isCase ? null : inner.length === 1 ? type : member(type, String(index)), out);
}

/** The grammar lays the parts of all conditions side by side. */
function readConditions(node: SyntaxNode, out: Outliner): void {
	for (let at = node.children[0]; at; at = at.next) {
		if (at.type === 'pattern') bindPattern(at, null, out);
		else if (at.field !== 'bound_identifier') out.visit(at);
		else {
			const name = nameOf(at);
			const type = at.next?.type === 'type_annotation' ? (at = at.next) : undefined;
			const value: SyntaxNode | undefined = at.next?.type === '=' ? at.next.next : undefined;
			out.visit(value);
			if (value && name !== 'self') out.bind(name, out.expression(type) ?? out.expression(value));
			at = value ?? at;
		}
	}
}
