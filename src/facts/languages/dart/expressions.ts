import { either, member, OUTSIDE, parameterOf, SUPER } from '../../outline/expression';
import type { ArgumentLabels, Expression } from '../../outline/expression';
import type { Outliner, Reader } from '../../outline/outliner';
import type { SyntaxNode } from '../../syntax/syntax-node';
import { lastPart } from '../common';
import { builtIn, functionAt, innermostReceiver, nameAt, select } from '../typed/names';
import { before } from './heads';
import { readValue } from './statements';
import { typeArgumentsOf, typeIn } from './types';

// The grammar lays a chain out flat, so each step of `a.b(c)` stands for the chain up to it.

/** Any number of arguments fits, as there are no overloads. */
const CALLED: ArgumentLabels = [];

const earlier = (node: SyntaxNode, out: Outliner) => out.expression(stepBefore(node));
const accessed = (node: SyntaxNode, out: Outliner) => accessOf(node, null, out);
const created = (node: SyntaxNode, out: Outliner): Expression => [
	'new',
	constructorOf(node, out),
	[],
	typeArgumentsOf(node.find('type_arguments'), out),
];

export const expressions: Reader['expressions'] = {
	identifier: (node, out) => nameAt(node, null, out),
	this: (_, out) => innermostReceiver(out),
	super: () => SUPER,
	selector: (node, out) => (node.firstPart ? lastPart(node, out) : out.expression(before(node))),
	type_arguments: earlier,
	cascade_section: earlier,
	cascade_selector: accessed,
	unconditional_assignable_selector: accessed,
	conditional_assignable_selector: accessed,
	argument_part(node, out) {
		const values = node.find('arguments')?.parts.map((one) => lastPart(one, out));
		return ['call', calleeOf(node, out), values ?? [], typeArgumentsOf(node.find('type_arguments'), out)];
	},
	new_expression: created,
	const_object_expression: created,
	constructor_invocation: created,
	parenthesized_expression: lastPart,
	assignable_expression: lastPart,
	assignment_expression: lastPart,
	unary_expression: (node, out) => (node.parts.length === 1 ? lastPart(node, out) : OUTSIDE),
	await_expression: (node, out) => ['await', lastPart(node, out)],
	type_cast_expression: (node, out) => typeIn(node.find('type_cast'), out),
	if_null_expression: (node, out) => either([out.expression(before(node.find('??'))), lastPart(node, out)]),
	conditional_expression: (node, out) =>
		either([out.expression(before(node.find(':'))), lastPart(node, out)]),
	list_literal: (node, out) => [
		'collection',
		typeIn(node.find('type_arguments'), out) ?? lastPart(node, out),
	],
	string_literal: () => builtIn('String'),
};

const readCreation = (node: SyntaxNode, out: Outliner) => readCall(node, constructorOf(node, out), node, out);

export const callVisitors: Reader['visitors'] = {
	argument_part: (node, out) => readCall(node, calleeOf(node, out), nameIn(stepBefore(node)), out),
	new_expression: readCreation,
	const_object_expression: readCreation,
	constructor_invocation: readCreation,
	identifier(node, out) {
		if (node.next?.type === 'selector' && /^[A-Z]/.test(node.text)) out.expression(node);
	},
};

function readCall(node: SyntaxNode, callee: Expression, at: SyntaxNode | undefined, out: Outliner): void {
	out.visit(node.find('type_arguments'));
	for (const [index, given] of node.find('arguments')?.parts.entries() ?? []) {
		const isLambda = given.type === 'argument' && given.firstPart?.type === 'function_expression';
		if (isLambda) readValue(given.parts, parameterOf(callee, index), out);
		else out.visit(given);
	}
	out.call(node, callee, at);
}

function calleeOf(call: SyntaxNode, out: Outliner): Expression {
	const step = stepBefore(call);
	if (step?.type === 'identifier') return functionAt(step, CALLED, out);
	return step && nameIn(step)
		? accessOf(step.type === 'selector' ? (step.firstPart ?? step) : step, CALLED, out)
		: out.expression(step);
}

function accessOf(node: SyntaxNode, given: ArgumentLabels | null, out: Outliner): Expression {
	const owner = earlier(node, out);
	const name = nameIn(node)?.text;
	return name ? select(owner, name, given) : ['element', owner];
}

function constructorOf(node: SyntaxNode, out: Outliner): Expression {
	const [first, ...rest] = node.parts.filter(({ type }) => type.endsWith('identifier'));
	return first ? rest.map(({ text }) => text).reduce(member, nameAt(first, null, out)) : null;
}

function stepBefore(node: SyntaxNode): SyntaxNode | undefined {
	const isWrapped = node.type === 'cascade_selector' || node.parent?.type === 'selector';
	return before(isWrapped ? node.parent : node);
}

function nameIn(step: SyntaxNode | undefined): SyntaxNode | undefined {
	if (step?.type === 'identifier') return step;
	const access = step?.type === 'selector' ? step.firstPart : step;
	return access?.type.endsWith('_selector') ? access.find('identifier') : undefined;
}
