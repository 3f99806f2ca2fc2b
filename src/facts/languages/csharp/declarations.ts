import type { SymbolKind } from '../../facts';
import { instance } from '../../outline/expression';
import type { OutlineSymbol } from '../../outline/outline';
import type { Outliner, Reader } from '../../outline/outliner';
import type { SyntaxNode } from '../../syntax/syntax-node';
import { typeNamed } from '../typed/names';
import { correctHead, hasModifier, headOf } from './heads';
import { readField } from './members';
import { parametersOf } from './statements';
import { partsOf, readTypeParameters, typeOf } from './types';

export const declarationVisitors: Reader['visitors'] = {
	class_declaration: (node, out) => readType(node, 'class', out),
	record_declaration: (node, out) => readType(node, node.find('struct') ? 'struct' : 'class', out),
	struct_declaration: (node, out) => readType(node, 'struct', out),
	interface_declaration: (node, out) => readType(node, 'interface', out),
	enum_declaration: (node, out) => readType(node, 'enum', out),
	delegate_declaration(node, out) {
		const symbol = declareType(node, 'type', out);
		out.within(symbol, () => {
			symbol.meaning.typeParameters = readTypeParameters(node, out);
			const parameters = parametersOf(node.get('parameters'), out).map(({ type }) => type);
			symbol.meaning.alias = ['function', typeOf(node.get('type'), out), parameters];
		});
	},
	enum_member_declaration(node, out) {
		readField(node, node, out.owner ? instance(out.referenceTo(out.owner)) : null, out);
	},
	attribute(node, out) {
		const name = partsOf(node.get('name')).join('.');
		typeNamed(node, `${name.replace(/Attribute$/, '')}Attribute`.split('.'), out);
		out.visit(node.find('attribute_argument_list'));
	},
	compilation_unit(node, out) {
		// The variables of top-level statements are locals.
		if (node.find('global_statement')) {
			for (const using of node.findAll('using_directive')) out.visit(using);
			out.scoped(() => {
				for (const part of node.parts) if (part.type !== 'using_directive') out.visit(part);
			});
		} else out.walk(node);
	},
	file_scoped_namespace_declaration(node, out) {
		out.namespace = partsOf(node.get('name')).join('.');
	},
	namespace_declaration(node, out) {
		const namespace = [out.namespace ?? [], partsOf(node.get('name'))].flat().join('.');
		out.inNamespace(namespace, () => out.walk(node.get('body')));
	},
	using_directive: readUsing,
};

function readType(node: SyntaxNode, kind: SymbolKind, out: Outliner): void {
	const symbol = declareType(node, kind, out);
	const baseList = kind === 'enum' ? undefined : node.find('base_list');
	out.within(symbol, () => {
		symbol.meaning.typeParameters = [
			...new Set([...(symbol.meaning.typeParameters ?? []), ...readTypeParameters(node, out)]),
		];
		for (const base of baseList?.parts ?? []) {
			if (base.type !== 'argument_list') out.base(symbol, base, typeOf(base, out));
		}
		const primary = node.find('parameter_list');
		// A record's parameters are its properties, and a class's are seen in its body.
		if (node.type === 'record_declaration') {
			for (const one of primary?.parts ?? []) readField(one, one, typeOf(one.get('type'), out), out);
		} else for (const { name = '', type } of parametersOf(primary, out)) out.bind(name, type);
		for (const part of [...node.findAll('attribute_list'), baseList, node.get('body')]) out.visit(part);
	});
}

function declareType(node: SyntaxNode, kind: SymbolKind, out: Outliner): OutlineSymbol {
	const name = node.get('name')?.text ?? '';
	const symbol = out.declare(node, {
		name,
		// Of a type's parts, the one in the file of its name stands for it.
		isForward: (hasModifier(node, 'partial') && !`/${out.path}`.endsWith(`/${name}.cs`)) || undefined,
		kind,
		isFileLocal: hasModifier(node, 'file') || undefined,
		...headOf(node, node.get('body'), out),
	});
	correctHead(symbol, node);
	return symbol;
}

function readUsing(node: SyntaxNode, out: Outliner): void {
	const alias = node.get('name')?.text;
	const target = node.parts.at(-1);
	if (!target || !/^identifier$|_name$/.test(target.type)) return;
	const specifier = partsOf(target).join('.');
	// What the locator must know: whether others see it, and then by which name.
	const form = node.find('global') ? `global ${alias ?? ''}` : undefined;
	const imported = out.import(node, { specifier, names: [], opens: !alias, form });
	if (alias) out.bind(alias, imported);
}
