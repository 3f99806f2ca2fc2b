import { instance, isForm, parameterOf, type Expression } from '../../outline/expression';
import type { Argument } from '../../outline/outline';
import type { Outliner, Reader } from '../../outline/outliner';
import { declared, isFollowed } from '../../outline/stores';
import type { SyntaxNode } from '../../syntax/syntax-node';
import { readDottedName } from '../common';
import { visitExpecting } from './functions';
import { readProvider } from './injection';
import { requiredBy } from './modules';

import { readExtension } from './prototypes';
import { readElementClass, readWrapper } from './script-wrappers';
import { operandOf, unwrapped } from './syntax';
import { readAddition } from './tables';

const TAKES_TYPE = /function|^(object|array|ternary_expression)$/;
const MAX_ARGUMENTS = 8;
/** `(given ?? standard)()` may call either. */
const NAMES_NOTHING = /^(super|binary_expression|ternary_expression)$/;

export const callVisitors: Reader['visitors'] = {
	call_expression(node, out) {
		if (requiredBy(node) !== undefined) out.expression(node);
		else if (!readWrapper(node, out) && !readExtension(node, out) && !readElementClass(node, out))
			readCall(node, node.get('function'), out);
		readInheritance(node, out);
	},
	new_expression: (node, out) => readCall(node, node.get('constructor'), out),
	decorator(node, out) {
		if (node.firstPart?.type === 'call_expression') out.walk(node);
		else out.call(node, out.expression(node.firstPart), node, 'decorator');
	},
	jsx_opening_element: readElement,
	jsx_self_closing_element: readElement,
	jsx_closing_element: () => undefined,
	member_expression: readDottedName,
	object(node, out) {
		out.walk(node);
		readProvider(node, out);
	},
};

function readCall(node: SyntaxNode, written: SyntaxNode | undefined, out: Outliner): void {
	out.visit(written);
	const calleeNode = operandOf(written);
	const callee = out.expression(calleeNode);
	const given = node.get('arguments');
	if (given?.type !== 'arguments') out.visit(given);
	else {
		for (const [index, argument] of given.parts.entries()) {
			visitExpecting(argument, TAKES_TYPE.test(argument.type) ? parameterOf(callee, index) : null, out);
		}
	}
	const form = given?.type === 'template_string' ? 'template' : undefined;
	const isUnnamed = NAMES_NOTHING.test(unwrapped(calleeNode)?.type ?? '');
	const parts = given?.type === 'arguments' ? given.parts : [];
	const spread = parts.findIndex(({ type }) => type === 'spread_element');
	const values = out
		.expressionsOf(parts.slice(0, spread < 0 ? MAX_ARGUMENTS : spread))
		.map((value, index): Argument => [index, value]);
	const at = calleeNode?.get('property');
	out.call(node, isUnnamed ? declared(null, callee) : callee, at, form, values);
	readAddition(callee, parts, out);
	// `f.call(self, a)` calls `f`, unless `call` is a method of its own.
	if (isForm(callee, 'member') && (callee[2] === 'call' || callee[2] === 'apply')) {
		const passed =
			callee[2] === 'call' ? values.slice(1).map(([, value], index): Argument => [index, value]) : [];
		out.call(node, declared(null, callee[1]), at, 'implicit', passed);
	}
}

/** `inherits(Page, View)`, and `Page.prototype = Object.create(View.prototype)`. */
function readInheritance(call: SyntaxNode, out: Outliner): void {
	if (out.isLocal || out.owner) return;
	const callee = call.get('function')?.text ?? '';
	const given = call.get('arguments')?.parts ?? [];
	const [child, base] = callee === 'Object.create' ? [call.parent?.get('left'), given[0]] : given;
	if (!/^((\w+\.)?inherits|Object\.(create|setPrototypeOf))$/.test(callee)) return;
	const withoutPrototype = (node?: SyntaxNode) =>
		node?.get('property')?.text === 'prototype' ? node.get('object') : node;
	const [symbol, parent] = [out.symbol(withoutPrototype(child)?.text ?? ''), withoutPrototype(base)];
	if (symbol?.kind === 'function' && parent && !symbol.meaning.bases)
		out.base(symbol, parent, instance(out.expression(parent)));
}

/** A name in lower case is a tag of the page. */
function readElement(node: SyntaxNode, out: Outliner): void {
	const name = node.get('name');
	for (const part of node.parts) if (part !== name) out.visit(part);
	if (!name || /^[a-z][^.]*$/.test(name.text)) return;
	const props = node
		.findAll('jsx_attribute')
		.map(({ parts: [key, value] }): [string, Expression] => [
			key?.text ?? '',
			value?.type === 'jsx_expression' ? out.expression(value.firstPart) : null,
		])
		.filter(([, value]) => isFollowed(value));
	out.call(node, out.expression(name), node, 'element', props.length > 0 ? [[0, ['shape', props]]] : []);
}
