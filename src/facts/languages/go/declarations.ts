import type { SymbolFacts } from '../../facts';
import { OUTSIDE, THIS, type Expression } from '../../outline/expression';
import type { OutlineSymbol } from '../../outline/outline';
import type { Declaration } from '../../outline/declarations';
import type { Outliner, Reader } from '../../outline/outliner';
import { declared } from '../../outline/stores';
import { longValue, signatureOf } from '../../syntax/signature';
import type { SyntaxNode } from '../../syntax/syntax-node';
import { mayBeFunction } from './function-values';
import { methodType } from './method-types';
import { valuesOf } from './statements';
import { bindTypeParameters, ownName, parametersOf, resultType, typeName } from './types';

export const declarationVisitors: Reader['visitors'] = {
	function_declaration: readFunction,
	method_declaration: readFunction,
	func_literal: (node, out) => out.local(() => readSignatureAndBody(node, out)),
	// Its name is being declared, not used.
	parameter_declaration: (node, out) => out.visit(node.get('type')),
	variadic_parameter_declaration: (node, out) => out.visit(node.get('type')),
	type_spec: readType,
	type_alias: readType,
	var_spec: (node, out) => readVariables(node, node, out),
	const_declaration(node, out) {
		// A constant with no value repeats the one above.
		let model: SyntaxNode | undefined;
		for (const spec of node.parts) {
			if (spec.get('value')) model = spec;
			readVariables(spec, model ?? spec, out);
		}
	},
};

function visibilityOf(name: string): SymbolFacts['visibility'] {
	return /^\p{Lu}/u.test(name) ? 'public' : 'internal';
}

function readFunction(node: SyntaxNode, out: Outliner): void {
	const name = node.get('name')?.text;
	if (!name) return;
	const receiver = node.get('receiver')?.firstPart;
	const type = ownName(receiver?.get('type'));
	const symbol = out.declare(node, {
		name: type ? `${type}.${name}` : name,
		kind: type || node.type === 'method_elem' ? 'method' : 'function',
		visibility: visibilityOf(name),
		body: node.get('body'),
	});
	out.within(symbol, () =>
		out.local(() => {
			const typeParameters = bindTypeParameters(node, out);
			if (receiver) bindReceiver(receiver, out);
			if (symbol.kind === 'method') symbol.meaning.methodType = methodType(node, out);
			out.define(symbol, ['function', readSignatureAndBody(node, out), [], typeParameters ?? [], node.start]);
		}),
	);
}

function bindReceiver(receiver: SyntaxNode, out: Outliner): void {
	const [, ...typeParameters] = receiver.descendants('type_identifier');
	for (const { text } of typeParameters) out.bind(text, ['generic', text, null]);
	out.visit(receiver);
	out.bind(receiver.get('name')?.text ?? '_', THIS);
}

/** Gives the function's result. */
function readSignatureAndBody(node: SyntaxNode, out: Outliner): Expression {
	const lists = [node.get('parameters'), node.get('result')];
	for (const list of lists) out.visit(list);
	const result = resultType(node, out);
	const isFollowed = mayBeFunction(node.get('result'), out);
	const returned = out.body(isFollowed ? result : OUTSIDE, () => {
		for (const [index, [name, type, written]] of parametersOf(lists[0], out).entries())
			out.bind(name, mayBeFunction(written, out) ? declared(type, ['argument', node.start, index]) : type);
		for (const [name, type] of parametersOf(lists[1], out)) out.bind(name, type);
		// The parameters are in the body's own scope.
		out.walk(node.get('body'));
	});
	return isFollowed ? returned : result;
}

function readType(node: SyntaxNode, out: Outliner): void {
	const [name, type] = [node.get('name')?.text, node.get('type')];
	if (!name || !type) return;
	if (out.isLocal) {
		out.bind(name, out.expression(type));
		out.visit(type);
		return;
	}
	const kind = type.type === 'struct_type' ? 'struct' : type.type === 'interface_type' ? 'interface' : 'type';
	const body = kind === 'struct' ? type.firstPart : kind === 'interface' ? type.find('{') : undefined;
	const symbol = declareSpec(node, 'type', { name, kind, body }, out);
	out.within(symbol, () => {
		symbol.meaning.typeParameters = bindTypeParameters(node, out);
		if (kind === 'interface') for (const element of type.parts) readElement(symbol, element, out);
		else out.visit(type);
		if (kind === 'struct') for (const field of body?.parts ?? []) readField(symbol, field, out);
		if (kind === 'type') symbol.meaning.alias = out.expression(type);
		if (node.type === 'type_alias') symbol.meaning.sameAs = typeName(type, out) ?? undefined;
		// One that lists types is only a constraint.
		if (kind === 'interface' && !type.findAll('type_elem').some(isConstraint))
			symbol.meaning.structural = 'types';
	});
}

function readElement(owner: OutlineSymbol, element: SyntaxNode, out: Outliner): void {
	if (element.type === 'method_elem') {
		readFunction(element, out);
		return;
	}
	out.visit(element);
	if (!isConstraint(element)) out.base(owner, element);
}

function isConstraint({ text }: SyntaxNode): boolean {
	return /[|~]/.test(text);
}

function readField(owner: OutlineSymbol, field: SyntaxNode, out: Outliner): void {
	const [type, tag] = [field.get('type'), field.get('tag')];
	if (!type) return;
	const names = field.getAll('name').map(({ text }) => text);
	if (names.length === 0) {
		out.base(owner, type);
		names.push(ownName(type) ?? '');
	}
	// A tag does for a field what a decorator does elsewhere.
	const decorators = tag?.type === 'raw_string_literal' ? tag.parts : tag && [tag];
	for (const name of names) out.field(owner, type, { name, type, decorators });
}

/** `model` has the type and the value. */
function readVariables(spec: SyntaxNode, model: SyntaxNode, out: Outliner): void {
	const names = spec.getAll('name').filter(({ isNamed }) => isNamed);
	const [type, value] = [model.get('type'), model.get('value')];
	const values = !type || mayBeFunction(type, out) ? valuesOf(names.length, value, out) : [];
	const holds = names.map((_, index) =>
		type ? declared(out.expression(type), values[index] ?? null) : (values[index] ?? null),
	);
	const [keyword, kind] =
		spec.type === 'var_spec' ? ['var', 'variable' as const] : ['const', 'constant' as const];
	const body = longValue(spec.get('value'));
	const symbols = names.map(({ text: name }) =>
		out.isLocal || name === '_' ? undefined : declareSpec(spec, keyword, { name, kind, body }, out),
	);
	out.within(symbols[0], () => {
		out.visit(spec.get('type'));
		out.visit(spec.get('value'));
	});
	for (const [index, { text }] of names.entries()) {
		const symbol = symbols[index];
		if (symbol) out.define(symbol, holds[index] ?? null);
		else if (out.isLocal) out.bind(text, holds[index] ?? null);
	}
}

/** A spec in a group in parentheses is shown as if it stood alone. */
function declareSpec(
	spec: SyntaxNode,
	keyword: string,
	declaration: Pick<Declaration, 'name' | 'kind' | 'body'>,
	out: Outliner,
): OutlineSymbol {
	const whole = spec.parent && !spec.parent.find('(') ? spec.parent : spec;
	const signature = `${keyword} ${signatureOf(spec, declaration.body)}`;
	return out.declare(whole, { ...declaration, signature, visibility: visibilityOf(declaration.name) });
}
