import {
	either,
	instance,
	isForm,
	member,
	parameterOf,
	resultOf,
	THIS,
	type Expression,
} from '../../outline/expression';
import type { OutlineSymbol } from '../../outline/outline';
import type { Outliner, Reader } from '../../outline/outliner';
import { declared as declaredAs } from '../../outline/stores';
import type { SyntaxNode } from '../../syntax/syntax-node';
import { injectedInto, readProvider } from './injection';
import { markMadeMembers, takeMadeMember, type MadeMember } from './made-members';
import { bindPattern, reserveDeclared } from './patterns';
import { declareStatement, isFunction, keyOf, memberVisibility } from './syntax';
import { bindTypeParameters, functionType, parametersOf } from './types';

interface FunctionContext {
	/** The type that the place where it stands gives it. */
	expected?: Expression;
	self?: Expression;
	/** Called with each parameter, its type and what it is given. */
	onParameter?: (parameter: SyntaxNode, type: Expression, given: Expression) => void;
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
	const maker = symbol.kind === 'constructor' ? out.owner : symbol.kind === 'function' ? symbol : undefined;
	if (maker) markMadeMembers(node, maker, out);
	const type = out.within(symbol, () => readFunction(node, out, { self, ...around }));
	out.define(symbol, either([around.expected ?? null, type]));
	out.remember(node, out.referenceTo(symbol));
	// The methods that a factory makes implement the type that it is declared to return.
	const returns =
		symbol.kind === 'function' && out.outline.symbols.at(-1) !== symbol && node.get('return_type');
	if (returns)
		out.within(symbol, () =>
			out.addSupertype(instance(out.referenceTo(symbol)), ['await', out.expression(returns)]),
		);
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
		readProvider(node, out);
	} else if (/^(parenthesized|ternary)_expression$/.test(node.type)) {
		for (const part of node.parts) visitExpecting(part, expected, out);
	} else if (node.type === 'array') {
		for (const part of node.parts) visitExpecting(part, ['element', expected], out);
	} else out.visit(node);
}

export function readFunction(node: SyntaxNode, out: Outliner, around: FunctionContext = {}): Expression {
	const made = takeMadeMember(node);
	if (made) return declareMade(made, node, out, around);
	const expected = out.share(around.expected ?? null);
	return out.local(() => {
		const typeParameters = bindTypeParameters(node, out);
		const ownName = isFunction(node) && node.get('name')?.text;
		if (ownName && !out.owner?.name.endsWith(ownName)) out.bind(ownName, null);
		const declaredSelf = node.get('parameters')?.parts.find((part) => part.get('pattern')?.type === 'this');
		if (declaredSelf) out.bind('this', out.expression(declaredSelf.get('type')));
		else if (node.type !== 'arrow_function') out.bind('this', around.self ?? null);
		const parameters = parametersOf(node).map((parameter, index) => {
			const given = either([['argument', node.start, index], injectedInto(parameter.findAll('decorator'))]);
			const type = readParameter(parameter, parameterOf(expected, index), given, out);
			around.onParameter?.(parameter, type, given);
			return type;
		});
		const declared = out.expression(node.get('return_type'));
		// `return` can be no variable's name.
		out.bind('return', declared ?? resultOf(expected));
		const result = out.body(declared, () => readBody(node.get('body'), out));
		if (node.find('get')) return result;
		if (node.find('set')) return null;
		const isPromised = declared === null && node.find('async') !== undefined;
		const returns: Expression = isPromised ? ['instance', 'Promise', ['await', result]] : result;
		if (!node.get('body') || parameters.length === 0)
			return functionType(returns, parameters, typeParameters);
		return ['function', returns, parameters, typeParameters ?? [], node.start];
	});
}

function declareMade(
	{ owner, name, node, shape }: MadeMember,
	code: SyntaxNode,
	out: Outliner,
	around: FunctionContext,
): Expression {
	return out.within(owner, () => {
		const kind = name === 'constructor' ? name : 'method';
		const symbol = out.declare(node, {
			name,
			kind,
			visibility: memberVisibility(code, name),
			body: code.get('body'),
		});
		defineFunction(symbol, code, out, { ...around, self: around.self ?? THIS });
		shape?.push([name, out.referenceTo(symbol)]);
		return out.referenceTo(symbol);
	});
}

function readParameter(
	parameter: SyntaxNode,
	expected: Expression,
	argument: Expression,
	out: Outliner,
): Expression {
	const value = parameter.get('value') ?? parameter.get('right');
	for (const decorator of parameter.findAll('decorator')) out.visit(decorator);
	const declared = out.expression(parameter.get('type'));
	visitExpecting(value, declared, out);
	// A default function is only one of those that may be called.
	const type = parameter.get('type')
		? declared
		: (expected ?? (value?.type === 'new_expression' ? out.expression(value) : null));
	const pattern = parameter.get('pattern') ?? parameter.get('left') ?? parameter;
	const given = pattern.type === 'rest_pattern' ? null : either([argument, out.expression(value)]);
	bindPattern(pattern, type === null && isForm(given, 'argument') ? given : declaredAs(type, given), out);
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
