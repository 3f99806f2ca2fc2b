import { member, parameterOf, SUPER, type ArgumentLabels, type Expression } from '../../outline/expression';
import type { Outliner, Reader } from '../../outline/outliner';
import type { SyntaxNode } from '../../syntax/syntax-node';
import { anyPart, inField, lastPart, outside } from '../common';
import { builtIn, functionAt, innermostReceiver, nameAt, nameOf, select } from '../typed/names';
import { expectValue } from './statements';
import { classOf, typeIn } from './types';

/** The grammar binds these before a dot, so `a + b.c()` looks like a call on `a + b`. */
const OPERATION =
	/^(additive|multiplicative|comparison|equality|conjunction|disjunction|range|infix|nil_coalescing|ternary|try|await)_expression$/;

export const expressions: Reader['expressions'] = {
	simple_identifier: (node, out) =>
		node.text === 'Self' ? innermostReceiver(out) : nameAt(node, null, out, nameOf(node)),
	self_expression: (_, out) => innermostReceiver(out),
	super_expression: () => SUPER,
	navigation_expression(node, out) {
		const [owner, name] = [ownerOf(node, out), nameOf(nameIn(node))];
		return name === 'self' ? owner : member(owner, name);
	},
	call_expression(node, out) {
		const callee = node.firstPart;
		if (isSubscript(node)) return ['element', out.expression(callee)];
		if (callee?.type === 'array_literal')
			return ['collection', ['instance', out.expression(callee.firstPart)]];
		const values = argumentsOf(node).map(([, value]) => out.expression(value));
		return [/^[A-Z]/.test(nameIn(callee)?.text ?? '') ? 'new' : 'call', calleeOf(node, out), values];
	},
	constructor_expression: (node, out) => out.expression(typeIn(node)),
	as_expression: (node, out) => out.expression(typeIn(node)),
	try_expression: lastPart,
	await_expression: lastPart,
	postfix_expression: inField('target'),
	tuple_expression: (node, out) => (node.parts.length === 1 ? lastPart(node, out) : null),
	nil_coalescing_expression: anyPart,
	array_literal: (node, out) => ['collection', out.expression(node.firstPart)],
	line_string_literal: () => builtIn('String'),
	integer_literal: outside,
};

export const callVisitors: Reader['visitors'] = {
	call_expression(node, out) {
		if (isSubscript(node)) return out.walk(node);
		out.visit(node.firstPart);
		readCall(node, calleeOf(node, out), out);
	},
	constructor_expression(node, out) {
		const type = node.find('user_type');
		readCall(node, type ? classOf(type, out) : null, out);
	},
	navigation_expression(node, out) {
		out.visit(node.firstPart);
		if (node.firstPart?.type === 'simple_identifier') out.expression(node.firstPart);
	},
};

function readCall(node: SyntaxNode, callee: Expression, out: Outliner): void {
	const given = argumentsOf(node);
	for (const [index, [label, value]] of given.entries()) {
		// Defaults may be left out, so only the first argument and a trailing closure have a known place.
		const place = label === null ? index - given.length : index === 0 ? 0 : undefined;
		expectValue(value, place === undefined ? null : parameterOf(callee, place), out);
	}
	out.call(node, callee, nameIn(rightmost(node.firstPart)));
}

function calleeOf(node: SyntaxNode, out: Outliner): Expression {
	const callee = rightmost(node.firstPart);
	const name = nameIn(callee);
	if (!callee || !name) return out.expression(callee);
	const given: ArgumentLabels = argumentsOf(node).map(([label]) => label);
	if (callee === name)
		return name.text === 'Self'
			? ['class', innermostReceiver(out)]
			: functionAt(name, given, out, nameOf(name));
	const owner = callee.type === 'prefix_expression' ? out.expression(callee) : ownerOf(callee, out);
	if (owner === null && callee.type === 'prefix_expression') return null;
	return select(owner, nameOf(name), given);
}

function ownerOf(navigation: SyntaxNode, out: Outliner): Expression {
	return out.expression(rightmost(navigation.firstPart));
}

function rightmost(node: SyntaxNode | undefined): SyntaxNode | undefined {
	const isOperation =
		node &&
		(OPERATION.test(node.type) || (node.type === 'prefix_expression' && node.get('operation')?.type !== '.'));
	return isOperation ? rightmost(node.parts.at(-1)) : node;
}

function nameIn(node: SyntaxNode | undefined): SyntaxNode | undefined {
	const name =
		node?.type === 'prefix_expression' ? node.get('target') : (node?.get('suffix')?.get('suffix') ?? node);
	return name?.type === 'simple_identifier' ? name : undefined;
}

function isSubscript(call: SyntaxNode): boolean {
	return call.parts.at(-1)?.find('value_arguments')?.find('[') !== undefined;
}

function argumentsOf(call: SyntaxNode): [label: string | null, value: SyntaxNode | undefined][] {
	const suffix = call.parts.at(-1);
	return [
		...(suffix?.find('value_arguments')?.parts ?? []).map((one): [string, SyntaxNode | undefined] => [
			nameOf(one.get('name')),
			one.get('value'),
		]),
		...(suffix?.findAll('lambda_literal') ?? []).map((one): [null, SyntaxNode] => [null, one]),
	];
}
