import type { SymbolKind } from '../../facts';
import { instance } from '../../outline/expression';
import type { Outliner, Reader } from '../../outline/outliner';
import type { SyntaxNode } from '../../syntax/syntax-node';
import { addReceiver, ifKnown, localType, nameOf } from '../typed/names';
import { modifiersOf } from './modifiers';
import { readTargets } from './targets';
import { partsOf, readTypeParameters, typeIn } from './types';

const KINDS = new Map<string | undefined, SymbolKind>([
	['struct', 'struct'],
	['enum', 'enum'],
	['protocol', 'interface'],
	['extension', 'type'],
]);

export const typeVisitors: Reader['visitors'] = {
	source_file(node, out) {
		if (/(^|\/)Package\.swift$/.test(out.path)) readTargets(node, out);
		out.walk(node);
	},
	import_declaration(node, out) {
		const specifier = node.find('identifier')?.text;
		const form = node.find('modifiers')?.text.includes('@_exported') ? 'exported' : undefined;
		if (specifier) out.import(node, { specifier, names: [], opens: true, form });
	},
	class_declaration: readType,
	protocol_declaration: readType,
	typealias_declaration: readAlias,
	associatedtype_declaration: readAlias,
	enum_entry(node, out) {
		const { owner } = out;
		if (!owner || out.isLocal) return;
		const own = instance(out.referenceTo(owner));
		for (const name of node.getAll('name')) {
			const value = name.next?.type === '=' ? name.next.next : undefined;
			const type = name.next?.type === 'enum_type_parameters' ? name.next : undefined;
			out.field(owner, name, { name: nameOf(name), type, value, holds: type ? ['function', own] : own });
		}
		out.walk(node);
	},
	user_type: (node, out) => out.expression(node),
};

function readType(node: SyntaxNode, out: Outliner): void {
	const name = partsOf(node.get('name')).join('.');
	const body = node.get('body');
	const bases = node.findAll('inheritance_specifier').flatMap((one) => typeIn(one) ?? []);
	if (out.isLocal) {
		const base = localType(bases, out);
		out.bind(name, ['value', base]);
		return out.local(() => {
			addReceiver(ifKnown(base), out);
			out.walk(body);
		});
	}
	const keyword = node.get('declaration_kind')?.text;
	const isExtension = keyword === 'extension' || undefined;
	const kind = KINDS.get(keyword) ?? 'class';
	const symbol = out.declare(node, {
		name,
		kind,
		body,
		isExtension,
		isForward: isExtension,
		...modifiersOf(node, out),
	});
	out.within(symbol, () => {
		if (isExtension) out.expression(node.get('name'));
		else symbol.meaning.typeParameters = readTypeParameters(node, out);
		for (const base of bases) out.base(symbol, base);
		out.walk(body);
	});
}

function readAlias(node: SyntaxNode, out: Outliner): void {
	const name = nameOf(node.find('type_identifier'));
	if (out.isLocal) return out.bind(name, out.expression(typeIn(node)));
	const symbol = out.declare(node, { name, kind: 'type', ...modifiersOf(node, out) });
	out.within(symbol, () => {
		symbol.meaning.typeParameters = readTypeParameters(node, out);
		symbol.meaning.alias = out.expression(typeIn(node));
	});
}
