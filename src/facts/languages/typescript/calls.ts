import { instance, parameterOf } from '../../outline/expression';
import type { Outliner, Reader } from '../../outline/outliner';
import type { SyntaxNode } from '../../syntax/syntax-node';
import { visitExpecting } from './functions';
import { requiredBy } from './modules';
import { bindPattern } from './patterns';
import { isFunction, operandOf, unwrapped } from './syntax';
import { parametersOf } from './types';

const TAKES_TYPE = /function|^(object|array|ternary_expression)$/;
/** `(given ?? standard)()` may call either. */
const NAMES_NOTHING = /^(super|binary_expression|ternary_expression)$/;

export const callVisitors: Reader['visitors'] = {
	call_expression(node, out) {
		if (requiredBy(node) !== undefined) out.expression(node);
		else if (!readWrapper(node, out)) readCall(node, node.get('function'), out);
		readInheritance(node, out);
	},
	new_expression: (node, out) => readCall(node, node.get('constructor'), out),
	decorator(node, out) {
		if (node.firstPart?.type === 'call_expression') out.walk(node);
		else out.call(node, out.expression(node.firstPart), node, 'decorator');
	},
	jsx_opening_element: readElement,
	jsx_self_closing_element: readElement,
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
	out.call(node, isUnnamed ? null : callee, calleeNode?.get('property'), form);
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
	if (name && !/^[a-z][^.]*$/.test(name.text)) out.call(node, out.expression(name), node, 'element');
	out.walk(node);
}

/** A function that is called at once around a whole script: what it declares are the file's symbols. */
function readWrapper(call: SyntaxNode, out: Outliner): boolean {
	if (out.isLocal || out.owner) return false;
	const statement = call.ancestor(({ type }) => !/^(parenthesized|unary)_expression$/.test(type));
	const callee = unwrapped(call.get('function'));
	const wrapper = /^(call|apply)$/.test(callee?.get('property')?.text ?? '')
		? unwrapped(callee?.get('object'))
		: callee;
	if (statement?.type !== 'expression_statement' || !isFunction(wrapper)) return false;
	const declaredBefore = out.outline.symbols.length;
	// In the universal module pattern, the code is in the function that is passed.
	for (const part of [wrapper, ...(call.get('arguments')?.parts ?? [])].map(unwrapped)) {
		const body = isFunction(part) ? part?.get('body') : undefined;
		if (!part || body?.type !== 'statement_block') out.visit(part);
		else {
			out.scoped(() => {
				for (const parameter of parametersOf(part)) {
					if (parameter.text !== 'exports') bindPattern(parameter.get('pattern') ?? parameter, null, out);
				}
				out.walk(body);
			});
		}
	}
	for (const { meaning } of out.outline.symbols.slice(declaredBefore)) meaning.isFileLocal = true;
	return true;
}
