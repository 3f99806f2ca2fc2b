import { instance, THIS, type Expression } from '../../outline/expression';
import type { OutlineSymbol } from '../../outline/outline';
import type { Declaration, Outliner, Reader } from '../../outline/outliner';
import { longValue } from '../../syntax/signature';
import type { SyntaxNode } from '../../syntax/syntax-node';
import { attributesOf, declareItem } from './declare';
import { segmentsOf } from './paths';
import { bindTypeParameters } from './types';

/** A field may have the name of a method, so it is kept under another. */
export const fieldKey = (name = '') => (/^\d/.test(name) ? name : `.${name}`);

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
};

/** The name of an item, and the type that it belongs to if it is in an `impl`. */
export function placeOf(item: SyntaxNode, out: Outliner): Pick<Declaration, 'name' | 'memberOf'> {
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
