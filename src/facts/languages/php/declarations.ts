import { instance, THIS, type Expression } from '../../outline/expression';
import { addMember, type OutlineSymbol } from '../../outline/outline';
import type { Declaration } from '../../outline/declarations';
import type { Outliner, Reader } from '../../outline/outliner';
import { longValue, signatureOf } from '../../syntax/signature';
import type { SyntaxNode } from '../../syntax/syntax-node';
import { readReturn } from '../common';
import { isName, mentionClass, PARENT } from './names';
import { documentedType } from './types';

export const declarationVisitors: Reader['visitors'] = {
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
	function_definition: readFunction,
	method_declaration: readFunction,
	anonymous_function: readClosure,
	arrow_function: readClosure,
	return_statement: readReturn,
};

/** `declaration` has the type, and `element` the name. For a constructor's parameter they are one. */
function addProperty(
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
			if (symbol && list?.type === 'base_clause')
				(symbol.meaning.fields ??= []).push([PARENT, ['exact', base]]);
		}
	}
	out.within(symbol, () => {
		out.bind('$this', symbol ? THIS : null);
		out.visit(body);
	});
}

function readFunction(node: SyntaxNode, out: Outliner): void {
	const name = node.get('name')?.text ?? '';
	const type = out.isLocal ? undefined : out.owner;
	const kind = !type ? 'function' : name === '__construct' ? 'constructor' : 'method';
	const symbol = declare(node, { name, kind, body: node.get('body') }, out);
	const result = out.within(symbol, () => readBody(node, type, out));
	if (symbol) out.define(symbol, ['function', result]);
}

function readClosure(node: SyntaxNode, out: Outliner): void {
	out.remember(node, ['function', readBody(node, undefined, out)]);
}

/** Gives the function's result. */
function readBody(node: SyntaxNode, type: OutlineSymbol | undefined, out: Outliner): Expression {
	const written = out.expression(node.get('return_type'));
	const documented = documentedType(node, 'return', out);
	return out.body(documented === THIS ? THIS : (written ?? documented), () => {
		for (const parameter of node.get('parameters')?.parts ?? []) {
			const name = parameter.get('name')?.text.replace('&', '') ?? '';
			const holds = out.expression(parameter.get('type')) ?? documentedType(node, 'param', out, name);
			out.visit(parameter.get('default_value'));
			out.bind(name, parameter.type === 'variadic_parameter' ? ['collection', holds] : holds);
			if (parameter.type === 'property_promotion_parameter') addProperty(type, parameter, parameter, out);
		}
		out.visit(node.get('body'));
		if (node.type === 'arrow_function') out.returns(node.get('body'));
	});
}

function attributesOf(node: SyntaxNode, out: Outliner): SyntaxNode[] {
	const attributes = node.get('attributes')?.descendants('attribute') ?? [];
	for (const attribute of attributes) mentionClass(attribute.firstPart, out);
	return attributes;
}

/** Undefined inside a function. */
function declare(
	node: SyntaxNode,
	declaration: Pick<Declaration, 'name' | 'kind' | 'body'>,
	out: Outliner,
): OutlineSymbol | undefined {
	if (out.isLocal || !declaration.name) return undefined;
	const written = node.find('visibility_modifier')?.text.toLowerCase();
	const list = node.get('attributes');
	const symbol = out.declare(node, {
		...declaration,
		visibility: written === 'private' || written === 'protected' ? written : 'public',
		decorators: attributesOf(node, out),
		signature: list && signatureOf(node, declaration.body, [list]),
	});
	if (list) symbol.line = node.parts[1]?.line ?? symbol.line;
	return symbol;
}
