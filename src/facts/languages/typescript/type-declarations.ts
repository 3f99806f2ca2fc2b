import { either } from '../../outline/expression';
import type { OutlineSymbol } from '../../outline/outline';
import type { Outliner, Reader } from '../../outline/outliner';
import type { SyntaxNode } from '../../syntax/syntax-node';
import { readMember } from './classes';
import { declareStatement, keyOf } from './syntax';
import { bindTypeParameters, memberKey } from './types';

export const typeVisitors: Reader['visitors'] = {
	interface_declaration(node, out) {
		const [name, body] = [node.get('name')?.text ?? '', node.get('body')];
		const bases = node.find('extends_type_clause')?.parts ?? [];
		const symbol = declareStatement(node, out, { name, kind: 'interface', body });
		if (!symbol) return out.bind(name, either(out.expressionsOf([body, ...bases])));
		out.within(symbol, () => {
			symbol.meaning.typeParameters = bindTypeParameters(node, out);
			for (const base of bases) out.base(symbol, base);
			readMembers(symbol, body, out);
		});
	},
	type_alias_declaration(node, out) {
		const [name, value] = [node.get('name')?.text ?? '', node.get('value')];
		const body = value && hasMembers(value) ? value : undefined;
		const symbol = declareStatement(node, out, { name, kind: 'type', body });
		if (!symbol) return out.bind(name, out.expression(value));
		out.within(symbol, () => {
			symbol.meaning.typeParameters = bindTypeParameters(node, out);
			const parts = intersected(value);
			for (const part of parts.filter(hasMembers)) readMembers(symbol, part, out);
			const others = out.expressionsOf(parts.filter((part) => !hasMembers(part)));
			if (others.length > 0) symbol.meaning.alias = either(others);
		});
	},
	enum_declaration(node, out) {
		const body = node.get('body');
		const symbol = declareStatement(node, out, { name: node.get('name')?.text ?? '', kind: 'enum', body });
		out.within(symbol, () => out.walk(body));
		for (const entry of body?.parts ?? []) {
			const name = keyOf(entry.get('name') ?? entry);
			if (symbol && name) out.field(symbol, entry, { name, value: entry.get('value') });
		}
	},
	internal_module: readNamespace,
	module: readNamespace,
	ambient_declaration(node, out) {
		// What `declare global` holds is declared as the file's own.
		out.walk(node.find('statement_block') ?? node);
	},
};

function readNamespace(node: SyntaxNode, out: Outliner): void {
	const [named, body] = [node.get('name'), node.get('body')];
	const name = named?.type === 'string' ? keyOf(named) : named?.text;
	const symbol = name ? declareStatement(node, out, { name, kind: 'namespace', body }) : undefined;
	out.within(symbol, () => out.walk(body));
}

function readMembers(symbol: OutlineSymbol, body: SyntaxNode | undefined, out: Outliner): void {
	for (const member of body?.parts ?? []) {
		if (memberKey(member) === '()') (symbol.meaning.fields ??= []).push(['()', out.expression(member)]);
		else readMember(symbol, member, out);
	}
}

function hasMembers(type: SyntaxNode): boolean {
	return type.type === 'object_type' && type.parts.some((part) => part.type !== 'index_signature');
}

function intersected(type: SyntaxNode | undefined): SyntaxNode[] {
	if (!type) return [];
	return type.type === 'intersection_type' ? type.parts.flatMap(intersected) : [type];
}
