import { member, type Expression } from '../../outline/expression';
import type { OutlineSymbol } from '../../outline/outline';
import type { Outliner, Reader } from '../../outline/outliner';
import { excerptOf, longValue } from '../../syntax/signature';
import type { SyntaxNode } from '../../syntax/syntax-node';
import { readDeclarator, type Declared } from './declarators';
import { declare, hasKeyword } from './declare';
import { construct } from './expressions';
import { readFunction } from './functions';
import { segmentsOf } from './types';

export const declarationVisitors: Reader['visitors'] = {
	function_definition: (node, out) => readFunction(node, node.get('declarator'), out),
	declaration: readDeclaration,
	field_declaration: readDeclaration,
	// A friend is no member, and is declared elsewhere.
	friend_declaration: (node, out) => out.local(() => out.visit(node.find('function_definition'))),
};

export function isAuto(type: SyntaxNode | undefined): boolean {
	return type?.type === 'placeholder_type_specifier';
}

/** Binds a local, or each of the names in `auto [a, b]`. */
export function bindLocal(name: SyntaxNode | undefined, holds: Expression, out: Outliner): void {
	if (name?.type === 'structured_binding_declarator') {
		for (const [index, { text }] of name.parts.entries()) out.bind(text, member(holds, String(index)));
	} else if (name) out.bind(name.text, holds);
}

function readDeclaration(node: SyntaxNode, out: Outliner): void {
	const type = node.get('type');
	out.visit(type);
	for (const declarator of node.getAll('declarator')) {
		const declared = readDeclarator(declarator, out.expression(type));
		declared.value ??= node.get('value') ?? node.get('default_value');
		if (out.isLocal) readLocal(node, declared, out);
		else if (declared.function) readFunction(node, declarator, out);
		else if (out.owner) readField(out.owner, node, declarator, declared, out);
		else readGlobal(node, declared, out);
	}
}

function holdsOf(node: SyntaxNode, { type, value }: Declared, out: Outliner): Expression {
	return isAuto(node.get('type')) ? ['value', out.expression(value)] : type;
}

function readLocal(node: SyntaxNode, declared: Declared, out: Outliner): void {
	const { name, value } = declared;
	const type = node.get('type');
	// The grammar reads `Lock lock(mutex);` as a function, which in a body it rarely is.
	const isConstructed =
		declared.function ??
		(value && /^(argument|initializer)_list$/.test(value.type) && value.previous?.type !== '=');
	if (declared.function && (/\.c$/.test(out.path) || hasKeyword(node, 'extern'))) return;
	out.visit(value);
	if (type && isConstructed && name?.parent?.parent === node) construct(node, type, out);
	bindLocal(name, holdsOf(node, declared, out), out);
}

function readField(
	owner: OutlineSymbol,
	node: SyntaxNode,
	declarator: SyntaxNode,
	declared: Declared,
	out: Outliner,
): void {
	const [name, type] = [declared.name?.text, node.get('type')];
	out.local(() => out.visit(declared.value));
	if (!name || !type) return;
	out.field(owner, declarator, { name, value: declared.value, holds: declared.type ?? ['shape', []] });
	const field = owner.fields?.at(-1);
	const base = type.get('body')
		? type.text.slice(0, (type.get('body')?.start ?? 0) - type.start).trim()
		: excerptOf(type, 200);
	const written = declarator.type === 'init_declarator' ? declarator.get('declarator') : declarator;
	const layers = written ? excerptOf(written, 200).replace(name, '').trim() : '';
	if (field?.name === name) field.type = layers.startsWith('(') ? `${base} ${layers}` : base + layers;
}

function readGlobal(node: SyntaxNode, declared: Declared, out: Outliner): void {
	const { value } = declared;
	const path = segmentsOf(declared.name);
	// `int Cart::count = 0;` only gives a value to a field.
	const [name] = path.length === 1 && /^\w+$/.test(path[0] ?? '') ? path : [];
	const isConstant = hasKeyword(node, 'const') || hasKeyword(node, 'constexpr');
	const kind = isConstant ? 'constant' : 'variable';
	const isForward = (hasKeyword(node, 'extern') && !value) || undefined;
	const body = node.get('type')?.get('body') ?? longValue(value);
	const symbol = name ? declare(node, { name, kind, body, isForward }, out) : undefined;
	out.within(symbol, () => out.local(() => out.visit(value)));
	if (symbol) out.define(symbol, holdsOf(node, declared, out));
}
