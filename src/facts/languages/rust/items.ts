import { instance, OUTSIDE, parameterOf, THIS, type Expression } from '../../outline/expression';
import type { OutlineSymbol } from '../../outline/outline';
import type { Declaration } from '../../outline/declarations';
import type { Outliner, Reader } from '../../outline/outliner';
import { longValue } from '../../syntax/signature';
import type { SyntaxNode } from '../../syntax/syntax-node';
import { attributesOf } from './attributes';
import { declareItem } from './declare';
import { calleeOf } from './expressions';
import { fieldKey, segmentsOf } from './paths';
import { bindPattern } from './patterns';
import { bindTypeParameters } from './types';

/** Their closure is not given the value inside. */
const ON_FAILURE = /(^|_)(err|else)$/;

export const itemVisitors: Reader['visitors'] = {
	struct_item: (node, out) => readType(node, 'struct', out),
	union_item: (node, out) => readType(node, 'struct', out),
	enum_item: (node, out) => readType(node, 'enum', out),
	trait_item: (node, out) => readType(node, 'trait', out),
	type_item(node, out) {
		if (node.parent?.parent?.type !== 'impl_item') readType(node, 'type', out);
	},
	impl_item: readImpl,
	const_item: (node, out) => readValue(node, 'constant', out),
	static_item: (node, out) => readValue(node, 'variable', out),
	function_item: readFunction,
	function_signature_item: readFunction,
	closure_expression(node, out) {
		const expected = expectedOf(node, out);
		const result = out.body(out.expression(node.get('return_type')), () => {
			for (const [index, parameter] of node.get('parameters')?.parts.entries() ?? []) {
				const type = out.expression(parameter.get('type')) ?? parameterOf(expected, index);
				bindPattern(parameter.get('pattern') ?? parameter, type, out);
			}
			out.visit(node.get('body'));
			out.returns(node.get('body'));
		});
		out.remember(node, ['function', result]);
	},
};

/** The name of an item, and the type that it belongs to if it is in an `impl`. */
function placeOf(item: SyntaxNode, out: Outliner): Pick<Declaration, 'name' | 'memberOf'> {
	const name = item.get('name')?.text ?? '';
	const holder = item.parent?.parent;
	if (holder?.type !== 'impl_item') return { name };
	let type = holder.get('type');
	while (type && !/^(generic_type|.*type_identifier)$/.test(type.type) && type.firstPart)
		type = type.get('type') ?? type.get('trait') ?? type.get('element') ?? type.firstPart;
	const path = segmentsOf(type).filter((segment) => !/^(crate|self|super)$/.test(segment));
	return { name: [...path, name].join('.'), memberOf: out.name('Self') ?? undefined };
}

function readType(node: SyntaxNode, kind: Declaration['kind'], out: Outliner): void {
	const [name, body] = [node.get('name')?.text, node.get('body')];
	const isTuple = body?.type === 'ordered_field_declaration_list';
	const symbol = name ? declareItem(node, { name, kind, body: isTuple ? undefined : body }, out) : undefined;
	out.within(symbol, () => {
		const typeParameters = bindTypeParameters(node, out);
		out.bind('Self', symbol ? THIS : null);
		if (kind === 'trait') out.visit(body);
		if (!symbol) return;
		if (typeParameters.length > 0) symbol.meaning.typeParameters = typeParameters;
		if (kind === 'type') symbol.meaning.alias = out.expression(node.get('type'));
		if (kind === 'struct' && body) readFields(symbol, body, out);
		for (const variant of body?.findAll('enum_variant') ?? []) readVariant(symbol, variant, out);
		for (const bound of node.get('bounds')?.parts ?? []) {
			if (!/^(lifetime|removed_trait_bound)$/.test(bound.type)) out.base(symbol, bound);
		}
	});
}

function fieldsOf(list: SyntaxNode): { node: SyntaxNode; name: string; type?: SyntaxNode }[] {
	return [
		...list.getAll('type').map((type, index) => ({ node: type, name: String(index), type })),
		...list
			.findAll('field_declaration')
			.map((node) => ({ node, name: node.get('name')?.text ?? '', type: node.get('type') })),
	];
}

function readFields(owner: OutlineSymbol, list: SyntaxNode, out: Outliner): void {
	for (const { node, name, type } of fieldsOf(list)) {
		out.field(owner, node, { name, type, decorators: attributesOf(node), holds: null });
		(owner.meaning.fields ??= []).push([fieldKey(name), out.expression(type)]);
	}
}

/** A variant is a value of its enum, or a function that makes one from a record of its fields. */
function readVariant(owner: OutlineSymbol, variant: SyntaxNode, out: Outliner): void {
	const [name = '', body] = [variant.get('name')?.text, variant.get('body')];
	const fields =
		body && fieldsOf(body).map((one): [string, Expression] => [fieldKey(one.name), out.expression(one.type)]);
	const self = instance(out.referenceTo(owner));
	const holds: Expression = fields ? ['function', self, [['shape', fields]]] : self;
	out.field(owner, variant, {
		name,
		type: body,
		value: variant.get('value'),
		decorators: attributesOf(variant),
		holds,
	});
}

function readImpl(node: SyntaxNode, out: Outliner): void {
	out.scoped(() => {
		bindTypeParameters(node, out);
		const [type, trait] = [out.expression(node.get('type')), node.get('trait')];
		out.bind('Self', out.isLocal ? null : type);
		if (trait && !out.isLocal && !node.find('!')) {
			out.addBase(type, trait);
			const target = node
				.get('body')
				?.findAll('type_item')
				.find((item) => item.get('name')?.text === 'Target');
			// What it dereferences to lends its methods.
			if (target) out.addBase(type, undefined, out.expression(target.get('type')));
		}
		out.visit(node.get('body'));
	});
}

function readValue(node: SyntaxNode, kind: Declaration['kind'], out: Outliner): void {
	const value = node.get('value');
	const isNamed = (node.get('name')?.text ?? '_') !== '_';
	const symbol = isNamed
		? declareItem(node, { ...placeOf(node, out), kind, body: longValue(value) }, out)
		: undefined;
	out.within(symbol, () => out.local(() => out.visit(value)));
	if (symbol) out.define(symbol, out.expression(node.get('type')));
}

function readFunction(node: SyntaxNode, out: Outliner): void {
	const body = node.get('body');
	const kind = /^(impl|trait)_item$/.test(node.parent?.parent?.type ?? '') ? 'method' : 'function';
	const symbol = declareItem(node, { ...placeOf(node, out), kind, body }, out);
	out.within(symbol, () =>
		out.local(() => {
			const typeParameters = bindTypeParameters(node, out);
			const parameters = node.get('parameters')?.findAll('parameter') ?? [];
			const types = parameters.map((parameter) => out.expression(parameter.get('type')));
			const result = node.get('return_type') ? out.expression(node.get('return_type')) : OUTSIDE;
			if (symbol) out.define(symbol, ['function', result, types, typeParameters]);
			for (const [index, parameter] of parameters.entries())
				bindPattern(parameter.get('pattern'), types[index] ?? null, out);
			out.visit(body);
		}),
	);
}

/** The kind of function that is expected where a closure is passed. */
function expectedOf(closure: SyntaxNode, out: Outliner): Expression {
	const list = closure.parent;
	if (list?.type !== 'arguments' || !list.parent) return null;
	if (ON_FAILURE.test(list.parent.get('function')?.get('field')?.text ?? '')) return null;
	return parameterOf(calleeOf(list.parent, out), list.parts.indexOf(closure));
}
