import { either, member, parameterOf, resultOf, THIS, type Expression } from '../../outline/expression';
import type { OutlineSymbol } from '../../outline/outline';
import type { Outliner, Reader } from '../../outline/outliner';
import type { SyntaxNode } from '../../syntax/syntax-node';
import { bindPattern, reserveDeclared } from './patterns';
import { declareStatement, isFunction, keyOf } from './syntax';
import { bindTypeParameters, functionType, parametersOf } from './types';

interface FunctionContext {
	/** The type that the place where it stands gives it. */
	expected?: Expression;
	self?: Expression;
	/** Called with each parameter and its type. */
	onParameter?: (parameter: SyntaxNode, type: Expression) => void;
}

const readValue = (node: SyntaxNode, out: Outliner) => visitExpecting(node, null, out);

export const functionVisitors: Reader['visitors'] = {
	function_declaration: readDeclaration,
	generator_function_declaration: readDeclaration,
	function_signature: readDeclaration,
	arrow_function: readValue,
	function_expression: readValue,
	generator_function: readValue,
	method_definition: (node, out) => out.remember(node, readFunction(node, out)),
	return_statement(node, out) {
		visitExpecting(node.firstPart, out.name('return', null), out);
		out.returns(node.firstPart);
	},
};

export function readDeclaration(node: SyntaxNode, out: Outliner): void {
	const name = node.get('name')?.text ?? 'default';
	const symbol = declareStatement(node, out, { name, kind: 'function', body: node.get('body') });
	if (symbol) defineFunction(symbol, node, out);
	else out.bind(name, readFunction(node, out));
}

/** Reads a function whose calls are the symbol's. */
export function defineFunction(
	symbol: OutlineSymbol,
	node: SyntaxNode,
	out: Outliner,
	around: FunctionContext = {},
): void {
	const self = symbol.kind === 'function' && !/^[A-Z]/.test(symbol.name) ? null : THIS;
	const type = out.within(symbol, () => readFunction(node, out, { self, ...around }));
	out.define(symbol, either([around.expected ?? null, type]));
	out.remember(node, out.referenceTo(symbol));
}

/** Visits a value whose type is known from its place, which types the parameters of the functions in it. */
export function visitExpecting(node: SyntaxNode | undefined, expected: Expression, out: Outliner): void {
	if (!node) return;
	if (isFunction(node)) out.remember(node, readFunction(node, out, { expected }));
	else if (expected === null) out.visit(node);
	else if (node.type === 'object') {
		const shared = out.share(expected);
		for (const part of node.parts) {
			const ofMember = member(shared, keyOf(part.get('key') ?? part.get('name')));
			if (part.type === 'method_definition')
				out.remember(part, readFunction(part, out, { expected: ofMember, self: shared }));
			else if (part.type === 'pair' && part.get('key')?.children.length === 0)
				visitExpecting(part.get('value'), ofMember, out);
			else out.visit(part);
		}
	} else if (/^(parenthesized|ternary)_expression$/.test(node.type)) {
		for (const part of node.parts) visitExpecting(part, expected, out);
	} else if (node.type === 'array') {
		for (const part of node.parts) visitExpecting(part, ['element', expected], out);
	} else out.visit(node);
}

export function readFunction(node: SyntaxNode, out: Outliner, around: FunctionContext = {}): Expression {
	const expected = out.share(around.expected ?? null);
	return out.local(() => {
		const typeParameters = bindTypeParameters(node, out);
		const ownName = isFunction(node) && node.get('name')?.text;
		if (ownName && !out.owner?.name.endsWith(ownName)) out.bind(ownName, null);
		const declaredSelf = node.get('parameters')?.parts.find((part) => part.get('pattern')?.type === 'this');
		if (declaredSelf) out.bind('this', out.expression(declaredSelf.get('type')));
		else if (node.type !== 'arrow_function') out.bind('this', around.self ?? null);
		const parameters = parametersOf(node).map((parameter, index) => {
			const type = readParameter(parameter, parameterOf(expected, index), out);
			around.onParameter?.(parameter, type);
			return type;
		});
		const declared = out.expression(node.get('return_type'));
		// `return` can be no variable's name.
		out.bind('return', declared ?? resultOf(expected));
		const result = out.body(declared, () => readBody(node.get('body'), out));
		if (node.find('get')) return result;
		if (node.find('set')) return null;
		const isPromised = declared === null && node.find('async') !== undefined;
		return functionType(
			isPromised ? ['instance', 'Promise', ['await', result]] : result,
			parameters,
			typeParameters,
		);
	});
}

function readParameter(parameter: SyntaxNode, expected: Expression, out: Outliner): Expression {
	const value = parameter.get('value') ?? parameter.get('right');
	for (const decorator of parameter.findAll('decorator')) out.visit(decorator);
	const declared = out.expression(parameter.get('type'));
	visitExpecting(value, declared, out);
	// A default function is only one of those that may be called.
	const type = parameter.get('type')
		? declared
		: (expected ?? (value?.type === 'new_expression' ? out.expression(value) : null));
	bindPattern(parameter.get('pattern') ?? parameter.get('left') ?? parameter, type, out);
	return type;
}

function readBody(body: SyntaxNode | undefined, out: Outliner): void {
	if (body?.type === 'statement_block') {
		reserveDeclared(body, out);
		out.walk(body);
	} else if (body) {
		visitExpecting(body, out.name('return', null), out);
		out.returns(body);
	}
}
