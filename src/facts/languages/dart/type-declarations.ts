import type { SymbolKind } from '../../facts';
import { instance } from '../../outline/expression';
import type { OutlineSymbol } from '../../outline/outline';
import type { Outliner, Reader } from '../../outline/outliner';
import type { SyntaxNode } from '../../syntax/syntax-node';
import { addReceiver } from '../typed/names';
import { annotationsOf, visibilityOf } from './heads';
import { EXTENDED } from './members';
import { parametersOf } from './statements';
import { readTypeParameters, textOf, typeIn, typeOf, typesAmong, type TypeNodes } from './types';

export const typeVisitors: Reader['visitors'] = {
	class_definition: (node, out) => readType(node, 'class', out),
	mixin_declaration: (node, out) => readType(node, 'trait', out),
	enum_declaration: (node, out) => readType(node, 'enum', out),
	extension_type_declaration: (node, out) => readType(node, 'class', out),
	extension_declaration(node, out) {
		const [extended] = typesAmong(node.children);
		const name =
			node.get('name')?.text ??
			`extension on ${extended?.findLast(({ type }) => type === 'type_identifier')?.text}`;
		out.within(declare(node, name, 'type', out), () => {
			readTypeParameters(node, out);
			const receiver = typeOf(extended, out);
			addReceiver(receiver, out);
			out.bind(EXTENDED, receiver);
			out.walk(node.get('body'));
		});
	},
	enum_constant(node, out) {
		const { owner } = out;
		const field = { name: node.get('name')?.text ?? '', decorators: node.findAll('annotation') };
		if (owner) out.field(owner, node, { ...field, holds: instance(out.referenceTo(owner)) });
		for (const given of node.parts) out.visit(given.find('arguments') ?? given);
	},
	type_alias(node, out) {
		const types = typesAmong(node.children);
		const list = node.find('formal_parameter_list');
		// The old form is written as a function is, with its name last.
		const [name, other] = list ? types.reverse() : types;
		const symbol = declare(node, name?.[0]?.text ?? '', 'type', out);
		out.within(symbol, () => {
			symbol.meaning.typeParameters = readTypeParameters(node, out);
			const type = typeOf(other, out);
			symbol.meaning.alias = list ? ['function', type, parametersOf(list, out).map((one) => one.type)] : type;
		});
	},
	representation_declaration(node, out) {
		const field = { name: node.get('name')?.text ?? '', type: node.get('type'), holds: typeIn(node, out) };
		if (out.owner) out.field(out.owner, node, field);
	},
};

function readType(node: SyntaxNode, kind: SymbolKind, out: Outliner): void {
	const head = node.find('mixin_application_class') ?? node;
	const symbol = declare(node, head.find('identifier')?.text ?? '', kind, out);
	out.within(symbol, () => {
		symbol.meaning.typeParameters = readTypeParameters(head, out);
		const extending = head.find('superclass') ?? head.find('mixin_application') ?? head;
		// The last mixin overrides the others, and all override the superclass.
		const bases: TypeNodes[] = [
			...typesAmong(extending.find('mixins')?.children).reverse(),
			...typesAmong(extending.children),
			...typesAmong((head.find('interfaces') ?? extending.find('interfaces'))?.children),
		];
		for (const base of bases) {
			(symbol.meaning.bases ??= []).push([textOf(base).replace(/<.*/, ''), typeOf(base, out)]);
		}
		out.walk(node);
	});
}

function declare(node: SyntaxNode, name: string, kind: SymbolKind, out: Outliner): OutlineSymbol {
	const body = node.get('body') ?? node.find('class_body');
	return out.declare(node, {
		name,
		kind,
		body,
		visibility: visibilityOf(name, out),
		decorators: annotationsOf(node),
	});
}
