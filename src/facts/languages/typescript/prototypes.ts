// Members that are added to something at the top level, after it is declared.
import { member } from '../../outline/expression';
import type { OutlineSymbol } from '../../outline/outline';
import type { Outliner } from '../../outline/outliner';
import type { SyntaxNode } from '../../syntax/syntax-node';
import { exportMembers } from './exports';
import { defineFunction } from './functions';
import { DOTTED_NAME, isFunction, keyOf, statementOf, stringOf, unwrapped } from './syntax';
import { declareMethods, defineValue, shapeOf } from './variables';
import { functionIn } from './wrappers';

const EXTENDS = /^(Object\.assign|(\$|_|jQuery)\.(extend|assign))$/;
const hoisted = new WeakMap<SyntaxNode, Set<string | undefined>>();

/** `Cart.prototype.add = function () {}` and its like. */
export function readMethod(
	target: string,
	written: SyntaxNode,
	assignment: SyntaxNode,
	out: Outliner,
): boolean {
	if (out.isLocal || out.owner || !DOTTED_NAME.test(target)) return false;
	const value = unwrapped(written) ?? written;
	const name = withoutPrototype(target);
	const { kind, body } = shapeOf(value);
	if (!target.includes('.')) return readLateFunction(out.symbol(name), value, assignment, out);
	if (value.type === 'object' && (target.endsWith('.prototype') || hasFunctions(value))) {
		addMethods(name, value, assignment, out);
		return true;
	}
	if ((kind !== 'function' && kind !== 'class') || target.endsWith('.prototype')) return false;
	const holder = out.symbol(name.slice(0, name.lastIndexOf('.')));
	const held = holder?.kind === 'constant' ? holder.meaning.value : undefined;
	const expected = held === undefined ? null : member(held, name.split('.').at(-1));
	const symbol = out.declare(statementOf(assignment), {
		name,
		kind: kind === 'class' ? kind : 'method',
		visibility: 'public',
		body,
		isUnnamed: isForeign(name, assignment, out),
	});
	if (isFunction(value)) defineFunction(symbol, value, out, { expected });
	else defineValue(symbol, value, undefined, out);
	return true;
}

/** `Object.assign(Cart.prototype, { … })` and `Object.defineProperty(Cart.prototype, 'size', { … })`. */
export function readExtension(call: SyntaxNode, out: Outliner): boolean {
	if (out.isLocal || out.owner || call.parent?.type !== 'expression_statement') return false;
	const callee = call.get('function')?.text ?? '';
	const [target, ...added] = call.get('arguments')?.parts ?? [];
	if (!target || !DOTTED_NAME.test(target.text)) return false;
	const name = withoutPrototype(target.text);
	const isExports = /^(module\.)?exports$/.test(name);
	if (callee === 'Object.defineProperty') {
		const isRead = !isExports && readDescriptor(name, stringOf(added[0]), added[1], statementOf(call), out);
		if (isRead) out.call(call, null);
		return isRead;
	}
	if (callee === 'Object.defineProperties' && !isExports && added[0]?.type === 'object') {
		for (const part of added[0].parts)
			if (!readDescriptor(name, keyOf(part.get('key')), part.get('value'), part, out)) out.visit(part);
		out.call(call, null);
		return true;
	}
	if (!EXTENDS.test(callee)) return false;
	for (const part of added) {
		if (part.type !== 'object' || part.parts.length === 0) {
			out.visit(part);
			// What is mixed in lends its methods.
			if (!isExports)
				out.addBase(['instance', out.expression(target)], undefined, ['instance', out.expression(part)]);
		} else if (isExports) exportMembers(part, call, out);
		else addMethods(name, part, call, out);
	}
	out.call(call, null);
	return true;
}

function readDescriptor(
	owner: string,
	name: string | undefined,
	descriptor: SyntaxNode | undefined,
	whole: SyntaxNode,
	out: Outliner,
): boolean {
	const codeOf = (part: SyntaxNode) =>
		part.type === 'method_definition' ? part : unwrapped(part.get('value'));
	const codes =
		descriptor?.parts.map(codeOf).filter((code) => code?.type === 'method_definition' || isFunction(code)) ??
		[];

	if (!name || name.includes('.') || codes.length === 0) return false;
	const declaration = {
		kind: 'method',
		visibility: 'public',
		body: descriptor,
		isUnnamed: isForeign(owner, whole, out),
	} as const;
	const symbol = out.declare(whole, { ...declaration, name: `${owner}.${name}` });
	for (const code of codes) if (code) defineFunction(symbol, code, out);
	return true;
}

/** `let run; run = function () {}`. */
function readLateFunction(
	symbol: OutlineSymbol | undefined,
	value: SyntaxNode,
	assignment: SyntaxNode,
	out: Outliner,
): boolean {
	if (symbol?.kind !== 'variable' || symbol.meaning.value !== undefined || !isFunction(value)) return false;
	symbol.meaning.isForward = true;
	const { name, visibility } = symbol;
	defineFunction(out.declare(statementOf(assignment), { name, visibility, ...shapeOf(value) }), value, out);
	return true;
}

function addMethods(owner: string, object: SyntaxNode, at: SyntaxNode, out: Outliner): void {
	const [before, isUnnamed] = [out.outline.symbols.length, isForeign(owner, at, out)];
	declareMethods(object, `${owner}.`, null, out);
	for (const { meaning } of isUnnamed ? out.outline.symbols.slice(before) : []) meaning.isUnnamed = true;
}

function hasFunctions(object: SyntaxNode): boolean {
	return object.parts.some((part) => part.type === 'method_definition' || functionIn(part.get('value')));
}

function withoutPrototype(name: string): string {
	return name.replace(/\.prototype(?=\.|$)/, '');
}

/** A member of something from elsewhere must not hide that thing's name. */
function isForeign(name: string, at: SyntaxNode, out: Outliner): true | undefined {
	const [first = ''] = name.split('.', 1);
	const block = at.ancestor(({ type }) => type === 'program' || type === 'statement_block');
	if (out.symbol(first)) return undefined;
	if (block && !hoisted.has(block))
		hoisted.set(block, new Set(block.findAll('function_declaration').map((one) => one.get('name')?.text)));
	return block && hoisted.get(block)?.has(first) ? undefined : true;
}
