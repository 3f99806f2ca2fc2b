import { OUTSIDE, resultOf, type Expression } from '../../outline/expression';
import type { OutlineSymbol } from '../../outline/outline';
import type { Outliner, Reader } from '../../outline/outliner';
import { longValue } from '../../syntax/signature';
import type { SyntaxNode } from '../../syntax/syntax-node';
import { walkLocal } from '../common';
import { declareFunction, expectedResult, expecting, readFunction, type Parameter } from '../typed/functions';
import { addReceiver, nameOf } from '../typed/names';
import { annotationsOf, hasModifier, modifiersOf } from './modifiers';
import { bindVariables, LAMBDA, valueIn } from './statements';
import { readTypeParameters, typeIn } from './types';

export const memberVisitors: Reader['visitors'] = {
	function_declaration(node, out) {
		const name = nameOf(node.get('name'));
		const kind = out.owner ? 'method' : 'function';
		const body = node.find('function_body');
		// A dot would make it a member of something.
		const symbol = declareFunction(node, out, {
			name: name.replaceAll('.', ' '),
			kind,
			body,
			...modifiersOf(node, out),
		});
		const isLocal = out.isLocal && node.parent?.type !== 'class_body';
		if (isLocal) out.reserve(name);
		const value = readBody(node, symbol, out);
		if (isLocal) out.bind(name, value);
	},
	secondary_constructor(node, out) {
		const body = node.find('constructor_delegation_call') ?? node.find('block');
		readBody(
			node,
			declareFunction(node, out, {
				name: 'constructor',
				kind: 'constructor',
				body,
				...modifiersOf(node, out),
			}),
			out,
		);
	},
	anonymous_function: (node, out) => out.remember(node, readBody(node, undefined, out)),
	anonymous_initializer: walkLocal,
	function_body(node, out) {
		expecting(node.firstPart, expectedResult(out), LAMBDA, out);
		if (node.find('=')) out.returns(node.firstPart);
	},
	property_declaration: readProperty,
};

function readBody(node: SyntaxNode, symbol: OutlineSymbol | undefined, out: Outliner): Expression {
	const isInferred = node.find('function_body')?.find('=') !== undefined;
	return readFunction(
		symbol,
		out,
		() => ({
			typeParameters: readTypeParameters(node, out),
			parameters: parametersOf(node, out),
			returns:
				out.expression(node.parts.find((part) => part.previous?.type === ':')) ??
				(isInferred ? null : OUTSIDE),
			receiver: receiverOf(node, out),
		}),
		({ receiver }) => {
			if (receiver !== undefined) addReceiver(receiver, out);
			out.walk(node);
		},
	);
}

function parametersOf(node: SyntaxNode, out: Outliner): Parameter[] {
	return (node.find('function_value_parameters')?.findAll('parameter') ?? []).map((parameter) => {
		const isRest =
			parameter.previous?.type === 'parameter_modifiers' && /\bvararg\b/.test(parameter.previous.text);
		// An override takes the defaults of what it overrides, without writing them.
		const isOptional =
			parameter.next?.type === '=' || hasModifier(node, 'override') || hasModifier(node, 'actual');
		return {
			name: nameOf(parameter.firstPart),
			type: out.expression(parameter),
			need: isRest ? 'rest' : isOptional ? 'optional' : undefined,
		};
	});
}

function receiverOf(node: SyntaxNode, out: Outliner): Expression | undefined {
	const type = node.find('.')?.previous;
	return type && out.expression(type);
}

function readProperty(node: SyntaxNode, out: Outliner): void {
	const variable = node.find('variable_declaration');
	if (out.isLocal || !variable)
		return bindVariables(
			node,
			out.local(() => readValue(node, out)),
			out,
		);
	const name = nameOf(variable.find('identifier'));
	const value = valueIn(node);
	if (out.owner && !node.find('.')) {
		const holds = out.local(() => readValue(node, out));
		return out.field(out.owner, node, {
			name,
			type: typeIn(variable),
			value,
			holds,
			decorators: annotationsOf(node),
		});
	}
	const symbol = out.declare(node, {
		name,
		kind: hasModifier(node, 'const') ? 'constant' : 'variable',
		body: longValue(value ?? node.find('property_delegate')) ?? node.find('getter') ?? node.find('setter'),
		...modifiersOf(node, out),
	});
	out.within(symbol, () => {
		readTypeParameters(node, out);
		const receiver = receiverOf(node, out);
		if (receiver !== undefined) addReceiver(receiver, out);
		const holds = out.share(out.local(() => readValue(node, out)));
		out.define(symbol, holds);
		if (receiver !== undefined) (symbol.meaning.overloads ??= []).push({ value: holds, least: 0, receiver });
	});
}

function readValue(node: SyntaxNode, out: Outliner): Expression {
	const declared = out.expression(typeIn(node.find('variable_declaration')));
	const value = valueIn(node);
	const delegate = node.find('property_delegate')?.firstPart;
	expecting(value, declared, LAMBDA, out);
	const got = out.body(declared, () => {
		out.bind('field', declared);
		for (const part of [node.find('modifiers'), delegate, node.find('getter')]) out.visit(part);
		out.bind(nameOf(node.find('setter')?.find('identifier')), declared);
		out.visit(node.find('setter'));
	});
	const lazy =
		delegate?.firstPart?.text === 'lazy'
			? delegate.find('annotated_lambda')?.find('lambda_literal')
			: undefined;
	return declared ?? out.expression(value) ?? resultOf(out.expression(lazy)) ?? got;
}
