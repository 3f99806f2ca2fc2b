import { either, member, resultOf, THIS, type Expression } from '../../outline/expression';
import type { Outliner, Reader } from '../../outline/outliner';
import { longValue } from '../../syntax/signature';
import type { SyntaxNode } from '../../syntax/syntax-node';
import { readReturn } from '../common';
import { typeOf } from './annotations';
import { isFallback, stringStatement, visibilityOf } from './definitions';

const UNPACKING = new Set([
	'pattern_list',
	'tuple_pattern',
	'list_pattern',
	'tuple',
	'list',
	'list_splat_pattern',
]);

export const statementVisitors: Reader['visitors'] = {
	call(node, out) {
		out.walk(node);
		const callee = node.get('function');
		if (callee?.text.startsWith('__all__.')) out.outline.wildcard = null;
		out.call(node, out.expression(callee), callee?.get('attribute'));
	},
	assignment(node, out) {
		const [target, type, value] = [node.get('left'), node.get('type'), node.get('right')];
		if (!target) return;
		if (target.text === '__all__') return readAll(value, out);
		const symbol = target.type === 'identifier' ? declareVariable(target.text, node, out) : undefined;
		if (symbol) out.within(symbol, () => out.visit(value));
		else out.visit(value);
		const isAlias = type?.text.endsWith('TypeAlias');
		const holds = isAlias ? typeOf(value, out) : (out.expression(type) ?? out.expression(value));
		if (symbol) out.define(symbol, holds);
		else if (!declareUnpacked(target, node, holds, out)) assign(target, holds, out, node);
	},
	augmented_assignment(node, out) {
		if (node.get('left')?.text === '__all__') readAll(node.get('right'), out);
		else out.walk(node);
	},
	if_statement: readBranch,
	elif_clause: readBranch,
	named_expression(node, out) {
		out.visit(node.get('value'));
		out.bind(node.get('name')?.text ?? '', out.expression(node));
	},
	return_statement: readReturn,
	for_statement(node, out) {
		readLoopHead(node, out);
		out.visit(node.get('body'));
		out.visit(node.get('alternative'));
	},
	as_pattern(node, out) {
		const value = node.firstPart;
		out.visit(value);
		const isCaught = node.parent?.type === 'except_clause';
		const given = out.expression(value);
		const entered = either(['__enter__', '__aenter__'].map((name) => resultOf(member(given, name))));
		assign(node.get('alias')?.firstPart, isCaught ? typeOf(value, out) : entered, out);
	},
	list_comprehension: readComprehension,
	set_comprehension: readComprehension,
	dictionary_comprehension: readComprehension,
	generator_expression: readComprehension,
};

function declareVariable(name: string, assignment: SyntaxNode, out: Outliner) {
	if (out.isLocal || out.owner) return undefined;
	const statement = assignment.parent?.type === 'expression_statement' ? assignment.parent : assignment;
	return out.declare(statement, {
		name,
		kind: /^[A-Z_][A-Z\d_]+$/.test(name) ? 'constant' : 'variable',
		visibility: visibilityOf(name, out),
		body: longValue(assignment.get('right')),
		doc: stringStatement(statement.next),
		isUnnamed: isFallback(name, statement, out),
	});
}

function declareUnpacked(
	target: SyntaxNode,
	assignment: SyntaxNode,
	holds: Expression,
	out: Outliner,
): boolean {
	if (out.isLocal || out.owner || !UNPACKING.has(target.type)) return false;
	for (const [index, part] of target.parts.entries()) {
		const symbol = part.type === 'identifier' ? declareVariable(part.text, assignment, out) : undefined;
		if (symbol) out.define(symbol, member(holds, String(index)));
	}
	return true;
}

function readAll(value: SyntaxNode | undefined, out: Outliner): void {
	const { outline } = out;
	const isListed =
		value &&
		/^(list|tuple|expression_list)$/.test(value.type) &&
		value.parts.every(({ type }) => type === 'string');
	const names = isListed ? value.parts.map(({ text }) => text.slice(1, -1)) : null;
	outline.wildcard = names && outline.wildcard !== null ? [...(outline.wildcard ?? []), ...names] : null;
	out.visit(value);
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

/** `assignment` is given where the target is all of its left side. */
function assign(
	target: SyntaxNode | undefined,
	holds: Expression,
	out: Outliner,
	assignment?: SyntaxNode,
): void {
	if (!target) return;
	const declared = { type: assignment?.get('type'), value: assignment?.get('right'), holds };
	if (target.type === 'identifier') {
		if (assignment && out.owner?.kind.match(/class|enum/) && !out.isLocal) {
			out.field(out.owner, target, { name: target.text, ...declared });
		} else out.bind(target.text, holds);
	} else if (UNPACKING.has(target.type)) {
		const shared = out.share(holds);
		for (const [index, part] of target.parts.entries()) {
			assign(part, shared === null ? null : member(shared, String(index)), out);
		}
	} else {
		out.visit(target);
		const name = target.get('attribute')?.text;
		const type = out.symbol(out.owner?.name.replace(/\.[^.]*$/, '') ?? '');
		if (name && type && out.expression(target.get('object')) === THIS)
			out.field(type, target, { name, ...declared });
	}
}

function readLoopHead(node: SyntaxNode, out: Outliner): void {
	for (const part of node.getAll('right')) out.visit(part);
	const looped = out.expression(node.get('right'));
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
		out.remember(node, ['collection', out.expression(body)]);
	});
}
