import type { SymbolKind } from '../../facts';
import { resultOf, THIS, type Expression } from '../../outline/expression';
import type { OutlineSymbol } from '../../outline/outline';
import type { Outliner, Reader } from '../../outline/outliner';
import { docBefore } from '../../syntax/doc-comment';
import type { SyntaxNode } from '../../syntax/syntax-node';
import { declareFunction, readFunction } from '../typed/functions';
import { annotationsOf, before, visibilityOf } from './heads';
import { parametersOf, readInitializer } from './statements';
import { readTypeParameters, textOf, typeIn, typeOf, typesAmong } from './types';

/** The local name under which an extension keeps the type that it extends. */
export const EXTENDED = '(extended)';

const HEAD = /^(type_\w+s|type_identifier|\w+_type|(final|const)_builtin|late|external|static|covariant|\.)$/;

export const memberVisitors: Reader['visitors'] = {
	function_signature: readSignature,
	getter_signature: readSignature,
	setter_signature: readSignature,
	operator_signature: readSignature,
	constructor_signature: readSignature,
	constant_constructor_signature: readSignature,
	factory_constructor_signature: readSignature,
	redirecting_factory_constructor_signature: readSignature,
	// Each of these is read with the signature before it.
	function_body: () => undefined,
	initializers: () => undefined,
	redirection: () => undefined,
	initialized_identifier_list: readVariables,
	static_final_declaration_list: readVariables,
};

function readSignature(signature: SyntaxNode, out: Outliner): void {
	const isWrapped = /^(method_signature|declaration)$/.test(signature.parent?.type ?? '');
	const node = (isWrapped && signature.parent) || signature;
	let body = node.next;
	while (body?.isComment) body = body.next;
	if (body?.type !== 'function_body') body = undefined;
	const isConstructor = signature.type.includes('constructor');
	const initializers = node.find('initializers') ?? node.find('redirection');
	const name = nameOf(signature);
	const kind: SymbolKind = isConstructor ? 'constructor' : out.owner ? 'method' : 'function';
	const declaration = { name, kind, visibility: visibilityOf(name, out) };
	const symbol = declareFunction(node, out, {
		...declaration,
		body: initializers,
		decorators: annotationsOf(node),
	});
	// The body is a node of its own, which declaring again adds to the symbol's lines and hash.
	if (symbol && body) out.declare(body, declaration);
	else if (!symbol) out.reserve(name);
	const isAccessor = /^[gs]etter/.test(signature.type);
	const extended = out.name(EXTENDED);
	const receiver = extended === EXTENDED ? undefined : extended;
	const value = out.within(symbol, () =>
		readFunction(
			isAccessor ? undefined : symbol,
			out,
			() => ({
				typeParameters: readTypeParameters(signature, out),
				parameters: parametersOf(signature.find('formal_parameter_list'), out),
				returns: isConstructor ? THIS : typeIn(signature, out),
				receiver,
			}),
			() => {
				for (const part of [signature, initializers]) out.walk(part);
				readInitializer(body, out);
			},
		),
	);
	if (!symbol) out.bind(name, value);
	else if (signature.type === 'getter_signature') defineGetter(symbol, resultOf(value), receiver, out);
}

function defineGetter(
	symbol: OutlineSymbol,
	value: Expression,
	receiver: Expression | undefined,
	out: Outliner,
): void {
	out.define(symbol, value);
	if (receiver !== undefined) symbol.meaning.overloads = [{ value, least: 0, receiver }];
}

/** A constructor with no name of its own has that of its class. */
function nameOf(signature: SyntaxNode): string {
	const operator = signature.find('operator')?.next;
	return operator ? `operator ${operator.text}` : (signature.findAll('identifier').at(-1)?.text ?? '');
}

function readVariables(list: SyntaxNode, out: Outliner): void {
	const head: SyntaxNode[] = [];
	for (let at = before(list); at && HEAD.test(at.type); at = before(at)) head.unshift(at);
	const [written] = typesAmong(head);
	const { owner } = out;
	const first = (owner ? list.parent : head[0]) ?? list;
	const decorators = annotationsOf(first);
	for (const variable of list.parts) {
		const name = variable.firstPart?.text ?? '';
		const read = () => {
			const type = typeOf(written, out);
			const value = readInitializer(variable, out, type);
			return type ?? value;
		};
		const value = textOf(variable.children.slice(2));
		if (owner) {
			out.field(owner, first, { name, holds: read(), decorators });
			const field = owner.fields?.at(-1);
			if (field && written) field.type = textOf(written);
			if (field && value) field.value = value.length > 80 ? `${value.slice(0, 79)}…` : value;
		} else {
			const symbol = out.declare(variable, {
				name,
				kind: head.some(({ type }) => type.endsWith('_builtin')) ? 'constant' : 'variable',
				visibility: visibilityOf(name, out),
				signature: `${textOf(head)} ${name}${value && value.length <= 80 ? ` = ${value}` : ''}`,
				doc: docBefore(decorators[0] ?? first),
				decorators,
			});
			out.define(symbol, out.within(symbol, read));
		}
	}
}
