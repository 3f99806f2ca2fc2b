import { either, instance, OUTSIDE, parameterOf, resultOf, SUPER, THIS } from '../../outline/expression';
import type { ArgumentLabels, Expression } from '../../outline/expression';
import type { Outliner, Reader } from '../../outline/outliner';
import type { SyntaxNode } from '../../syntax/syntax-node';
import { anyPart, firstPart, inField, typeArgumentsOf } from '../common';
import { readPassed } from '../passed-names';
import { expecting } from '../typed/functions';
import { builtIn, functionAt, innermostReceiver, nameAt, nameOf, select, unlabelled } from '../typed/names';
import { LAMBDA, readLambdaLiteral } from './statements';
import { typeIn } from './types';

const string = () => builtIn('String');

/** The standard scope functions, by how they pass their subject to the lambda and by what they give. */
const AS_THIS = /^(apply|run|with)$/;
const AS_IT = /^(also|let|use|takeIf|takeUnless)$/;
const GIVES_SUBJECT = /^(apply|also|takeIf|takeUnless)$/;
const MAKES_LIST = /^((mutableL|l|arrayL)istOf|(mutableS|s)etOf|arrayOf|sequenceOf|emptyList)$/;

interface Call {
	callee: SyntaxNode | undefined;
	name: SyntaxNode | undefined;
	/** The node that has the brackets and the type arguments. */
	head: SyntaxNode;
	values: (SyntaxNode | undefined)[];
	lambda: SyntaxNode | undefined;
}

export const expressions: Reader['expressions'] = {
	identifier: (node, out) => (node.text === 'null' ? OUTSIDE : nameAt(node, null, out, nameOf(node))),
	this_expression: labelledThis,
	super_expression: (node, out) => out.expression(typeIn(node)) ?? out.name('super', SUPER),
	navigation_expression(node, out) {
		if (node.find('::')) return null;
		const name = nameOf(node.parts.at(-1));
		return name === 'Companion' ? firstPart(node, out) : select(firstPart(node, out), name, null);
	},
	call_expression: callResult,
	index_expression: (node, out) => ['element', firstPart(node, out)],
	parenthesized_expression: firstPart,
	// The grammar binds `!` before a dot, so `!a.b()` looks like a call on `!a`.
	unary_expression: inField('argument'),
	as_expression: inField('right'),
	binary_expression: (node, out) => (node.find('?:') ? anyPart(node, out) : null),
	if_expression: (node, out) => either(out.expressionsOf(node.parts.slice(1))),
	string_literal: string,
	multiline_string_literal: string,
};

function labelledThis(node: SyntaxNode, out: Outliner): Expression {
	const label = node.firstPart?.text;
	if (label === undefined) return innermostReceiver(out);
	if (!/^[A-Z]/.test(label)) return null;
	return out.owner?.name.split('.').at(-2) === label ? THIS : instance(['type', label]);
}

export const callVisitors: Reader['visitors'] = {
	call_expression(node, out) {
		const call = callOf(node);
		out.visit(call.callee);
		out.visit(call.head.find('type_arguments'));
		const callee = calleeOf(call, out);
		for (const [index, value] of call.values.entries()) {
			expecting(value, value?.previous?.type === '=' ? null : parameterOf(callee, index), LAMBDA, out);
		}
		if (call.lambda) readTrailing(call, call.lambda, callee, out);
		out.call(node, callee, call.name);
	},
	callable_reference(node, out) {
		const name = node.parts.at(-1);
		if (name && node.parts.length === 1) readPassed(name, out);
		else out.walk(node);
	},
	infix_expression(node, out) {
		out.walk(node);
		const [left, name] = node.parts;
		out.call(node, select(out.expression(left), name?.text, ['']), name);
	},
	navigation_expression(node, out) {
		out.visit(node.firstPart);
		if (node.firstPart?.type === 'identifier') out.expression(node.firstPart);
	},
};

function callResult(node: SyntaxNode, out: Outliner): Expression {
	const call = callOf(node);
	const name = nameOf(call.name);
	const subject = subjectOf(call, out);
	if (subject !== undefined)
		return GIVES_SUBJECT.test(name) ? subject : resultOf(out.expression(call.lambda));
	const values = out.expressionsOf([...call.values, ...(call.lambda ? [call.lambda] : [])]);
	const types = typeArgumentsOf(call.head, out);
	if (call.callee === call.name) {
		if (MAKES_LIST.test(name)) return ['collection', types[0] ?? values[0] ?? null];
		if (/^[a-z]*[mM]apOf$/.test(name)) return ['collection', types[1] ?? null, types[0] ?? null];
		if (name === 'requireNotNull' || name === 'checkNotNull') return values[0] ?? null;
	}
	return [/^[A-Z]/.test(name) ? 'new' : 'call', calleeOf(call, out), values, types];
}

/** The grammar reads `f(a) { }` as two calls. */
function callOf(node: SyntaxNode): Call {
	const lambda = node.find('annotated_lambda')?.find('lambda_literal');
	const first = node.firstPart;
	const isSplit =
		lambda &&
		!node.find('value_arguments') &&
		first?.type === 'call_expression' &&
		!first.find('annotated_lambda');
	const head = isSplit ? first : node;
	let callee = head.firstPart;
	while (callee?.type === 'unary_expression' && !callee.find('!!')) callee = callee.get('argument');
	const last = callee?.type === 'navigation_expression' ? callee.parts.at(-1) : callee;
	const values = head.find('value_arguments')?.parts.map(({ parts }) => parts.at(-1)) ?? [];
	return { callee, name: last?.type === 'identifier' ? last : undefined, head, values, lambda };
}

function calleeOf({ callee, name, values, lambda }: Call, out: Outliner): Expression {
	if (!name) return out.expression(callee);
	const given: ArgumentLabels = [...unlabelled(values), ...(lambda ? [null] : [])];
	if (callee !== name) return select(out.expression(callee?.firstPart), nameOf(name), given);
	return functionAt(name, given, out, nameOf(name));
}

function readTrailing(call: Call, lambda: SyntaxNode, callee: Expression, out: Outliner): void {
	const name = nameOf(call.name);
	const subject = subjectOf(call, out);
	if (name === 'buildString') readLambdaLiteral(lambda, out, builtIn('StringBuilder'));
	else if (subject === undefined) expecting(lambda, parameterOf(callee, -1), LAMBDA, out);
	else if (AS_THIS.test(name)) readLambdaLiteral(lambda, out, subject);
	else expecting(lambda, ['function', null, [subject]], LAMBDA, out);
}

/** What a scope function works on. Undefined for any other call. */
function subjectOf({ callee, name, values, lambda }: Call, out: Outliner): Expression | undefined {
	if (!lambda || !name || !(AS_THIS.test(name.text) || AS_IT.test(name.text))) return undefined;
	if (name.text === 'with') return out.expression(values[0]);
	if (values.length > 0) return undefined;
	return callee === name ? innermostReceiver(out) : out.expression(callee?.firstPart);
}
