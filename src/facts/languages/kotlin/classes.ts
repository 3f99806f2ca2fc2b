import type { SymbolKind } from '../../facts';
import { instance, type Expression } from '../../outline/expression';
import type { Outliner, Reader } from '../../outline/outliner';
import type { SyntaxNode } from '../../syntax/syntax-node';
import { readImport } from '../jvm/imports';
import { enterLocalClass, localType, nameOf, typeNamed } from '../typed/names';
import { annotationsOf, hasModifier, isDetachedAnnotation, modifiersOf } from './modifiers';
import { valueIn } from './statements';
import { readTypeParameters, typeIn } from './types';

export const classVisitors: Reader['visitors'] = {
	source_file(node, out) {
		for (const part of node.parts) {
			if (isDetachedAnnotation(part))
				typeNamed(part, /[\w.]+(?=\(|$)/.exec(part.text)?.[0].split('.') ?? [], out);
			else out.visit(part);
		}
	},
	package_header(node, out) {
		out.namespace = node.firstPart?.parts.map(nameOf).join('.');
	},
	import(node, out) {
		const parts = [...(node.firstPart?.parts.map(nameOf) ?? []), ...(node.find('*') ? ['*'] : [])];
		readImport(node, parts, out, node.find('as')?.next?.text);
	},
	class_declaration: (node, out) =>
		readClass(node, node.find('interface') ? 'interface' : hasModifier(node, 'enum') ? 'enum' : 'class', out),
	object_declaration: (node, out) => readClass(node, 'class', out),
	// Its members are reached through its class, and so count as the class's.
	companion_object: (node, out) => out.walk(node),
	object_literal: (node, out) => out.remember(node, readLocalClass(node, localType(basesOf(node), out), out)),
	enum_entry(node, out) {
		const { owner } = out;
		if (!owner || out.isLocal) return;
		const holds = instance(out.referenceTo(owner));
		out.field(owner, node, { name: nameOf(node.find('identifier')), holds, decorators: annotationsOf(node) });
		readLocalClass(node, holds, out);
	},
	type_alias(node, out) {
		const symbol = out.declare(node, {
			name: nameOf(node.get('type')),
			kind: 'type',
			...modifiersOf(node, out),
		});
		out.within(symbol, () => {
			symbol.meaning.typeParameters = readTypeParameters(node, out);
			symbol.meaning.alias = out.expression(typeIn(node));
		});
	},
};

function readClass(node: SyntaxNode, kind: SymbolKind, out: Outliner): void {
	const name = nameOf(node.get('name'));
	if (out.isLocal) return out.bind(name, ['value', readLocalClass(node, localType(basesOf(node), out), out)]);
	const body = node.find('class_body') ?? node.find('enum_class_body');
	const symbol = out.declare(node, { name, kind, body, ...modifiersOf(node, out) });
	out.within(symbol, () => {
		symbol.meaning.typeParameters = readTypeParameters(node, out);
		for (const base of basesOf(node)) out.base(symbol, base);
		for (const parameter of node.find('primary_constructor')?.find('class_parameters')?.parts ?? []) {
			const field = {
				name: nameOf(parameter.find('identifier')),
				type: typeIn(parameter),
				value: valueIn(parameter),
			};
			if (parameter.find('val') ?? parameter.find('var'))
				out.field(symbol, parameter, { ...field, decorators: annotationsOf(parameter) });
			else out.bind(field.name, out.expression(field.type));
		}
		out.walk(node);
	});
}

function readLocalClass(node: SyntaxNode, base: Expression, out: Outliner): Expression {
	const body = node.find('class_body');
	const methods = body?.findAll('function_declaration').map((one) => nameOf(one.get('name'))) ?? [];
	out.local(() => {
		for (const part of node.parts) if (part.type !== 'class_body') out.visit(part);
		enterLocalClass(methods, base, out);
		out.visit(body);
	});
	return base;
}

function basesOf(node: SyntaxNode): SyntaxNode[] {
	return (
		node.find('delegation_specifiers')?.parts.flatMap((one) => typeIn(one) ?? typeIn(one.firstPart) ?? []) ??
		[]
	);
}
