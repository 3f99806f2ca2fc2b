import { either, instance, THIS, type Expression } from '../../outline/expression';
import type { OutlineSymbol } from '../../outline/outline';
import type { Outliner, Reader } from '../../outline/outliner';
import { declared } from '../../outline/stores';
import { longValue } from '../../syntax/signature';
import type { SyntaxNode } from '../../syntax/syntax-node';
import { defineClass } from './classes';
import { defineFunction, visitExpecting } from './functions';
import { readProvider } from './injection';
import { laterMembers, markMadeMembers, markMethods } from './made-members';
import { isRequired } from './modules';
import { bindPattern, patternNames } from './patterns';
import { declareStatement, isFunction, keyOf, statementOf, unwrapped } from './syntax';
import { callbacksIn, calledAtOnce, functionIn, objectsIn, takesFunction } from './wrappers';

export const variableVisitors: Reader['visitors'] = {
	variable_declarator(node, out) {
		const [pattern, value, statement] = [node.get('name'), node.get('value'), node.parent];
		if (!pattern || !statement) return;
		const isExported = statement.parent?.type === 'export_statement';
		if (out.isLocal || (!isExported && (isRequired(value) || pattern.type !== 'identifier'))) {
			return bindPattern(pattern, readInitial(node, out), out);
		}
		const isConstant = statement.find('const') !== undefined;
		const whole = statement.parts.length === 1 ? statementOf(statement) : node;
		if (pattern.type === 'identifier') {
			const symbol = declareStatement(
				statement,
				out,
				{ name: pattern.text, ...shapeOf(value, isConstant) },
				whole,
			);
			if (symbol) defineValue(symbol, value, node.get('type'), out);
			return;
		}
		for (const [{ text: name }, part] of patternNames(pattern, out.share(readInitial(node, out)))) {
			declareStatement(
				statement,
				out,
				{ name, kind: 'constant', body: longValue(value), value: part },
				whole,
			);
		}
	},
};

/** The kind of symbol that a value makes, and where its signature ends. */
export function shapeOf(written: SyntaxNode | undefined, isConstant = true) {
	let value = unwrapped(written);
	while (value?.type === 'assignment_expression') value = unwrapped(value.get('right'));
	const code = functionIn(value);
	if (code) return { kind: 'function', body: code.get('body') } as const;
	if (value?.type === 'class') return { kind: 'class', body: value.get('body') } as const;
	return { kind: isConstant ? 'constant' : 'variable', body: longValue(written) } as const;
}

/** Reads the value that a symbol is given. The functions of an object become its methods. */
export function defineValue(
	symbol: OutlineSymbol,
	written: SyntaxNode | undefined,
	type: SyntaxNode | undefined,
	out: Outliner,
): void {
	const value = unwrapped(written);
	const asserted = /^(as|satisfies)_expression$/.test(written?.type ?? '') ? written?.parts[1] : undefined;
	const expected = out.share(out.expression(type ?? asserted));
	if (value && isFunction(value)) return defineFunction(symbol, value, out, { expected });
	if (value?.type === 'class') return defineClass(symbol, value, out);
	const factory = calledAtOnce(value);
	if (factory) markMadeMembers(factory, symbol, out);
	else if (value?.type !== 'object') {
		for (const object of objectsIn(value)) markMethods(object, symbol);
		for (const callback of callbacksIn(value)) markMadeMembers(callback, symbol, out);
	}
	if (symbol.kind === 'constant' && takesFunction(value)) symbol.meaning.wrapsFunction = true;
	out.within(symbol, () => {
		if (value?.type === 'object') declareMethods(value, '', expected, out);
		else visitExpecting(written, expected, out);
		out.define(symbol, type ? declared(expected, out.expression(written)) : out.expression(written));
		if (value?.type === 'object' && out.outline.symbols.at(-1) !== symbol)
			out.addSupertype(instance(out.referenceTo(symbol)), expected);
	});
}

export function declareMethods(
	object: SyntaxNode,
	prefix: string,
	expected: Expression,
	out: Outliner,
): void {
	for (const part of object.parts) {
		const key = keyOf(part.get('key') ?? part.get('name'));
		const value = part.type === 'method_definition' ? part : unwrapped(part.get('value'));
		const ofMember: Expression = expected === null || key === undefined ? null : ['member', expected, key];
		if (!key || !value) out.visit(part);
		else if (value === part || isFunction(value)) {
			const method = out.declare(part, {
				name: prefix + key,
				kind: 'method',
				visibility: 'public',
				body: value.get('body'),
			});
			defineFunction(method, value, out, { expected: ofMember, self: THIS });
		} else if (value.type === 'object' && !prefix) declareMethods(value, `${key}.`, ofMember, out);
		else {
			const code = functionIn(value);
			const method =
				code &&
				out.declare(part, {
					name: prefix + key,
					kind: 'method',
					visibility: 'public',
					body: code.get('body'),
				});
			out.within(method, () => visitExpecting(part.get('value'), ofMember, out));
			if (method) out.define(method, out.expression(value));
		}
	}
	readProvider(object, out);
}

function readInitial(declarator: SyntaxNode, out: Outliner): Expression {
	const [type, value] = [declarator.get('type'), declarator.get('value')];
	const expected = out.expression(type);
	visitExpecting(value, expected, out);
	if (type) return declared(expected, either([laterMembers(declarator), out.expression(value)]));
	const later = laterMembers(declarator);
	if (later) return either([later, out.expression(value)]);
	// A variable that starts as one function may become another.
	const mayChange = !declarator.parent?.find('const') && value?.type === 'identifier';
	return mayChange ? ['value', out.expression(value)] : out.expression(value);
}
