import type { SymbolFacts } from '../../facts';
import { parameterOf, resultOf, type Expression } from '../../outline/expression';
import type { OutlineSymbol, Overload } from '../../outline/outline';
import type { Declaration } from '../../outline/declarations';
import type { Outliner } from '../../outline/outliner';
import type { SyntaxNode } from '../../syntax/syntax-node';

export interface Parameter {
	name: string | undefined;
	type: Expression;
	need?: 'optional' | 'rest';
	/** What callers must write before the argument, where that is part of the function's name. */
	label?: string;
}

export interface Header {
	typeParameters?: string[];
	parameters: Parameter[];
	/** Null leaves it to what the body returns. */
	returns: Expression;
	/** The type that it extends. */
	receiver?: Expression;
}

const WIDEST_FIRST: SymbolFacts['visibility'][] = ['public', 'protected', 'internal', 'private'];

/** Nothing inside a function is a symbol. Overloads are one, as visible as the most visible. */
export function declareFunction(
	node: SyntaxNode,
	out: Outliner,
	declaration: Declaration,
): OutlineSymbol | undefined {
	if (out.isLocal || !declaration.name) return undefined;
	const symbol = out.declare(node, declaration);
	if (WIDEST_FIRST.indexOf(declaration.visibility) < WIDEST_FIRST.indexOf(symbol.visibility))
		symbol.visibility = declaration.visibility;
	return symbol;
}

/** Reads a function in a scope of its own, adds it to its symbol as an overload, and gives its type. */
export function readFunction(
	symbol: OutlineSymbol | undefined,
	out: Outliner,
	readHeader: () => Header,
	readBody: (header: Header) => void,
): Expression {
	return out.within(symbol, () => {
		const header = readHeader();
		const { typeParameters = [], parameters, returns, receiver } = header;
		const result = out.body(returns, () => {
			for (const { name, type, need } of parameters) {
				if (name) out.bind(name, need === 'rest' ? ['collection', type] : type);
			}
			expectResult(returns, out);
			readBody(header);
		});
		const value = out.share(['function', result, parameters.map(({ type }) => type), typeParameters]);
		if (symbol) {
			out.define(symbol, value);
			(symbol.meaning.overloads ??= []).push({ value, receiver, ...argumentsTaken(parameters) });
		}
		return value;
	});
}

/** A parameter without a type takes it from the function type that `expecting` gave the node. */
export function readLambda(
	node: SyntaxNode,
	out: Outliner,
	parameters: Parameter[],
	readBody: (expected: Expression) => void,
): void {
	const expected = out.expression(node);
	const result = out.body(null, () => {
		for (const [index, { name, type }] of parameters.entries()) {
			if (name) out.bind(name, type ?? parameterOf(expected, index));
		}
		expectResult(resultOf(expected), out);
		readBody(expected);
	});
	out.remember(node, ['function', result]);
}

/** Visits a value. One of the node types in `takers` has no type of its own, and takes that of its place. */
export function expecting(
	node: SyntaxNode | undefined,
	expected: Expression,
	takers: RegExp,
	out: Outliner,
): void {
	if (node && expected !== null && takers.test(node.type)) out.remember(node, expected);
	out.visit(node);
}

export function expectResult(type: Expression, out: Outliner): void {
	out.bind('(result)', type);
}

export function expectedResult(out: Outliner): Expression {
	return out.name('(result)', null);
}

/** Binds each name, with its bound if it has one, and gives the names. */
export function bindTypeParameters<T>(
	parameters: [name: string | undefined, bound: T][],
	typeOf: (bound: T) => Expression,
	out: Outliner,
): string[] {
	// A bound may name any of them.
	for (const [name = ''] of parameters) out.bind(name, ['generic', name, null]);
	for (const [name = '', bound] of parameters) out.bind(name, ['generic', name, typeOf(bound)]);
	return parameters.map(([name = '']) => name);
}

function argumentsTaken(parameters: Parameter[]): Pick<Overload, 'least' | 'most' | 'labels'> {
	const isLabelled = parameters.some(({ label }) => label !== undefined);
	return {
		least: parameters.filter(({ need }) => !need).length,
		most: parameters.some(({ need }) => need === 'rest') ? undefined : parameters.length,
		labels: isLabelled ? parameters.map(({ label = '', need }) => [label, need ?? 'required']) : undefined,
	};
}
