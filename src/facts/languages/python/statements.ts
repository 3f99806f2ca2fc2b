import { either, member, OUTSIDE, resultOf } from '../../outline/expression';
import type { Outliner, Reader } from '../../outline/outliner';
import type { SyntaxNode } from '../../syntax/syntax-node';
import { readReturn } from '../common';
import { typeOf } from './annotations';
import { assign } from './assignments';
import { callImplicitly } from './calls';
import { readBranches } from './variables';

export const statementVisitors: Reader['visitors'] = {
	if_statement: (node, out) => readBranches(out, () => readBranch(node, out)),
	elif_clause: readBranch,
	try_statement: (node, out) => readBranches(out, () => out.walk(node)),
	match_statement: (node, out) => readBranches(out, () => out.walk(node)),
	return_statement: readReturn,
	yield(node, out) {
		out.walk(node);
		const value = out.expression(node.firstPart);
		out.yields(node.find('from') && value !== null ? ['item', value] : value);
	},
	for_statement(node, out) {
		readLoopHead(node, out);
		out.visit(node.get('body'));
		out.visit(node.get('alternative'));
	},
	with_item(node, out) {
		const written = node.get('value');
		const value = written?.type === 'as_pattern' ? written.firstPart : written;
		out.visit(value);
		const given = out.expression(value);
		const names = node.parent?.parent?.find('async')
			? ['__aenter__', '__aexit__']
			: ['__enter__', '__exit__'];
		for (const name of names) callImplicitly(node, given, name, out);
		if (written?.type === 'as_pattern') bindAlias(written, out);
	},
	as_pattern(node, out) {
		out.visit(node.firstPart);
		bindAlias(node, out);
	},
	list_comprehension: readComprehension,
	set_comprehension: readComprehension,
	dictionary_comprehension: readComprehension,
	generator_expression: readComprehension,
};

function bindAlias(pattern: SyntaxNode, out: Outliner): void {
	const value = pattern.firstPart;
	const given = out.expression(value);
	const entered = either(['__enter__', '__aenter__'].map((name) => resultOf(member(given, name))));
	assign(
		pattern.get('alias')?.firstPart,
		pattern.parent?.type === 'except_clause' ? typeOf(value, out) : entered,
		out,
	);
}

/** Under `if isinstance(a, B)`, `a` is a `B`. */
function readBranch(node: SyntaxNode, out: Outliner): void {
	let test = node.get('condition');
	while (test?.get('operator')?.type === 'and') test = test.get('left');
	const [subject, type] =
		test?.get('function')?.text === 'isinstance' ? (test.get('arguments')?.parts ?? []) : [];
	if (!out.isLocal || subject?.type !== 'identifier') return out.walk(node);
	const before = out.expression(subject);
	const narrowed = out.share(['narrowed', before, typeOf(type, out)]);
	out.bind(subject.text, narrowed);
	out.visit(node.get('condition'));
	out.visit(node.get('consequence'));
	// A block is no scope, so what it assigns stays.
	if (out.expression(subject) === narrowed) out.bind(subject.text, before);
	for (const branch of node.getAll('alternative')) out.visit(branch);
}

function readLoopHead(node: SyntaxNode, out: Outliner): void {
	for (const part of node.getAll('right')) out.visit(part);
	const right = node.get('right');
	const looped = out.expression(right);
	const [iterate, next] = node.find('async') ? ['__aiter__', '__anext__'] : ['__iter__', '__next__'];
	if (right) callImplicitly(right, callImplicitly(right, looped, iterate, out), next, out);
	assign(node.get('left'), looped === null ? null : ['item', looped], out);
}

function readComprehension(node: SyntaxNode, out: Outliner): void {
	out.local(() => {
		const [body, ...clauses] = node.parts;
		for (const clause of clauses) {
			if (clause.type === 'for_in_clause') readLoopHead(clause, out);
			else out.visit(clause);
		}
		out.visit(body);
		out.remember(
			node,
			body?.type === 'pair'
				? ['collection', out.expression(body.get('value')), OUTSIDE]
				: ['collection', out.expression(body)],
		);
	});
}
