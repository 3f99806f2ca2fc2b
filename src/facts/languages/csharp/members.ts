import type { SymbolKind } from '../../facts';
import { OUTSIDE, type Expression } from '../../outline/expression';
import type { Outliner, Reader } from '../../outline/outliner';
import type { SyntaxNode } from '../../syntax/syntax-node';
import { declareFunction, expecting, expectResult, readFunction, type Header } from '../typed/functions';
import { attributesOf, correctHead, hasModifier, headOf } from './heads';
import { initializerOf, parametersOf, TAKES_TYPE } from './statements';
import { readTypeParameters, typeOf } from './types';

export const memberVisitors: Reader['visitors'] = {
	method_declaration: (node, out) => readMethod(node, node.get('name')?.text, 'method', out),
	constructor_declaration: (node, out) => readMethod(node, node.get('name')?.text, 'constructor', out),
	destructor_declaration: (node, out) => readMethod(node, `~${node.get('name')?.text}`, 'method', out),
	operator_declaration: (node, out) =>
		readMethod(node, `operator ${node.get('operator')?.text}`, 'method', out),
	conversion_operator_declaration: (node, out) =>
		readMethod(node, node.find('implicit') ? 'implicit operator' : 'explicit operator', 'method', out),
	local_function_statement(node, out) {
		const name = node.get('name')?.text ?? '';
		if (node.parent?.type === 'global_statement') readMethod(node, name, 'function', out);
		else
			out.bind(
				name,
				out.local(() => readMethod(node, name, 'function', out)),
			);
	},
	field_declaration: readFields,
	event_field_declaration: readFields,
	property_declaration: readProperty,
	event_declaration: readProperty,
	indexer_declaration: readProperty,
};

/** `declarator` has the name and the value, and `node` the rest. */
export function readField(node: SyntaxNode, declarator: SyntaxNode, holds: Expression, out: Outliner): void {
	const { owner } = out;
	const name = declarator.get('name')?.text;
	const value = initializerOf(declarator);
	expecting(value, holds, TAKES_TYPE, out);
	for (const list of node.findAll('attribute_list')) out.visit(list);
	if (!owner || !name) return;
	const type = (node.find('variable_declaration') ?? node).get('type');
	out.field(owner, declarator.get('name') ?? node, {
		name,
		type,
		value,
		holds,
		decorators: attributesOf(node),
	});
}

function readFields(node: SyntaxNode, out: Outliner): void {
	const declaration = node.find('variable_declaration');
	const holds = typeOf(declaration?.get('type'), out);
	for (const declarator of declaration?.findAll('variable_declarator') ?? [])
		readField(node, declarator, holds, out);
}

function readProperty(node: SyntaxNode, out: Outliner): void {
	const holds = typeOf(node.get('type'), out);
	readField(node, node, holds, out);
	out.body(holds, () => {
		for (const { name = '', type } of parametersOf(node.get('parameters'), out)) out.bind(name, type);
		out.bind('value', holds);
		expectResult(holds, out);
		out.visit(node.get('accessors') ?? node.find('arrow_expression_clause'));
	});
}

function readMethod(node: SyntaxNode, name: string | undefined, kind: SymbolKind, out: Outliner): Expression {
	const body = node.get('body');
	const initializer = node.find('constructor_initializer');
	const isForward = (!body && hasModifier(node, 'partial')) || undefined;
	const isFileLocal = kind === 'function' || undefined;
	const symbol = declareFunction(node, out, {
		name: name ?? '',
		kind,
		isForward,
		isFileLocal,
		...headOf(node, initializer ?? body, out),
	});
	if (symbol) correctHead(symbol, node);
	const value = readFunction(
		symbol,
		out,
		() => readHeader(node, out),
		() => {
			for (const part of [...node.findAll('attribute_list'), initializer, body]) out.visit(part);
		},
	);
	const extension = symbol?.meaning.overloads?.at(-1);
	// It can also be called as the static method that it is.
	if (extension?.receiver !== undefined) {
		const { least, most } = extension;
		symbol?.meaning.overloads?.push({ value, least: least + 1, most: most === undefined ? most : most + 1 });
	}
	return value;
}

function readHeader(node: SyntaxNode, out: Outliner): Header {
	const typeParameters = readTypeParameters(node, out);
	const list = node.get('parameters');
	const parameters = parametersOf(list, out);
	const returns = typeOf(node.get('returns') ?? node.get('type'), out) ?? OUTSIDE;
	const extended = list?.firstPart && hasModifier(list.firstPart, 'this') ? parameters.shift() : undefined;
	if (extended?.name) out.bind(extended.name, extended.type);
	return { typeParameters, parameters, returns, receiver: extended?.type };
}
