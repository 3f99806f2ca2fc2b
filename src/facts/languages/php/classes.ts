import { instance, THIS } from '../../outline/expression';
import { addMember, type OutlineSymbol } from '../../outline/outline';
import type { Declaration, Outliner, Reader } from '../../outline/outliner';
import { longValue } from '../../syntax/signature';
import type { SyntaxNode } from '../../syntax/syntax-node';
import { attributesOf, declare } from './declare';
import { isName, mentionClass, PARENT } from './names';
import { documentedType } from './types';

export const classVisitors: Reader['visitors'] = {
	class_declaration: (node, out) => readClass(node, 'class', out),
	interface_declaration: (node, out) => readClass(node, 'interface', out),
	trait_declaration: (node, out) => readClass(node, 'trait', out),
	enum_declaration: (node, out) => readClass(node, 'enum', out),
	anonymous_class: (node, out) => out.local(() => readClass(node, 'class', out)),
	property_declaration(node, out) {
		for (const element of node.findAll('property_element')) addProperty(out.owner, node, element, out);
		out.local(() => out.visit(node.find('property_hook_list')));
	},
	enum_case(node, out) {
		const [name, value] = [node.get('name')?.text, node.get('value')];
		if (name && out.owner && !out.isLocal) out.field(out.owner, node, { name, value, holds: THIS });
	},
	const_declaration(node, out) {
		for (const element of node.findAll('const_element')) {
			const [name, value] = element.parts;
			out.visit(value);
			if (!name || out.isLocal) continue;
			// A class's constant may have the name of one of its methods, so it says nothing of what it holds.
			if (out.owner) out.field(out.owner, element, { name: name.text, value, holds: null });
			else declare(node, { name: name.text, kind: 'constant', body: longValue(value) }, out);
		}
	},
};

/** `declaration` has the type, and `element` the name. For a constructor's parameter they are one. */
export function addProperty(
	owner: OutlineSymbol | undefined,
	declaration: SyntaxNode,
	element: SyntaxNode,
	out: Outliner,
): void {
	const [name, type, value] = [
		element.get('name')?.text,
		declaration.get('type'),
		element.get('default_value'),
	];
	if (!name || !owner || (out.isLocal && element !== declaration)) return;
	out.field(owner, element, {
		name: name.slice(1),
		type,
		value,
		decorators: attributesOf(declaration, out),
		holds: null,
	});
	const holds = out.expression(type) ?? documentedType(declaration, 'var', out);
	// With its `$`, which keeps it apart from a method of that name.
	addMember(owner, name, holds);
}

function readClass(node: SyntaxNode, kind: Declaration['kind'], out: Outliner): void {
	const body = node.get('body');
	const symbol = declare(node, { name: node.get('name')?.text ?? '', kind, body }, out);
	out.visit(node.find('arguments'));
	// A trait's methods come before the parent's.
	for (const list of [
		...(body?.findAll('use_declaration') ?? []),
		node.find('base_clause'),
		node.find('class_interface_clause'),
	]) {
		for (const name of list?.parts.filter(isName) ?? []) {
			const base = instance(mentionClass(name, out));
			if (symbol) out.base(symbol, name, base);
			if (symbol && list?.type === 'base_clause') (symbol.meaning.fields ??= []).push([PARENT, base]);
		}
	}
	out.within(symbol, () => {
		out.bind('$this', symbol ? THIS : null);
		out.visit(body);
	});
}
