import { instance, OUTSIDE, type Expression } from '../../outline/expression';
import type { OutlineSymbol } from '../../outline/outline';
import type { Outliner, Reader } from '../../outline/outliner';
import type { SyntaxNode } from '../../syntax/syntax-node';
import { walkScoped } from '../common';
import { dottedName, fromRoot, isConstant } from './constants';
import { reopensOutsideType } from './reopened';

export const typeVisitors: Reader['visitors'] = {
	program: walkScoped,
	class: readType,
	module: readType,
	singleton_class: (node, out) =>
		node.get('value')?.type === 'self' ? out.visit(node.get('body')) : out.local(() => out.walk(node)),
};

/** As `Struct.new(:a, :b)` and `Class.new(Base)` do. */
export function makesClass(value: SyntaxNode | undefined): boolean {
	return value?.type === 'call' && /^(::)?((Struct|Class)\.new|Data\.define)\b/.test(value.text.slice(0, 20));
}

export function readClassMaker(type: OutlineSymbol, maker: SyntaxNode, out: Outliner): void {
	for (const given of maker.get('arguments')?.parts ?? []) {
		if (isConstant(given)) readSuperclass(type, given, out);
		if (given.type === 'simple_symbol')
			out.field(type, given, { name: given.text.slice(1), holds: ['function', null] });
	}
}

function readType(node: SyntaxNode, out: Outliner): void {
	const [nameNode, body] = [node.get('name'), node.get('body')];
	if (!nameNode || out.isLocal) {
		out.local(() => out.visit(body));
		return;
	}
	const name = dottedName(nameNode);
	const superclass = node.get('superclass')?.firstPart;
	if (!out.owner && !superclass && onlyHoldsTypes(body) && !isNamedAfter(out.path, name)) {
		out.inNamespace(out.namespace ? `${out.namespace}.${name}` : name, () => out.visit(body));
		return;
	}
	const isExtension = reopensOutsideType(node, nameNode, out) || undefined;
	const symbol = out.declare(node, {
		name,
		kind: node.type === 'class' ? 'class' : isMixin(body) ? 'trait' : 'namespace',
		visibility: 'public',
		body: (node.get('superclass') ?? nameNode).next,
		isAlsoType: true,
		// A class may be reopened anywhere. Its home is the file that is named after it.
		isForward: isExtension ?? (!isNamedAfter(out.path, name) || undefined),
		isExtension,
	});
	if (superclass && makesClass(superclass)) readClassMaker(symbol, superclass, out);
	else if (superclass) readSuperclass(symbol, superclass, out);
	out.within(symbol, () => out.visit(body));
}

function readSuperclass(type: OutlineSymbol, node: SyntaxNode, out: Outliner): void {
	// In `class Logger < Logger` the class does not exist yet, so an outer one is meant.
	const isNamesake = node.text === type.name.split('.').at(-1);
	const base: Expression = isNamesake
		? ['first', fromRoot(node, node.text, out), OUTSIDE]
		: isConstant(node)
			? out.expression(node)
			: OUTSIDE;
	if (!isNamesake) out.visit(node);
	out.base(type, node, instance(base));
}

/** Such a wrapper is repeated in every file, so it is a namespace and no symbol. */
function onlyHoldsTypes(body: SyntaxNode | undefined): boolean {
	const statements = body?.parts ?? [];
	const isType = (node: SyntaxNode) => /^(class|module)$/.test(node.type) || makesClass(node.get('right'));
	const isBeside = (node: SyntaxNode) =>
		isConstant(node.get('left')) || /^(autoload|require)/.test(node.text);
	return statements.some(isType) && statements.every((node) => isType(node) || isBeside(node));
}

function isMixin(body: SyntaxNode | undefined): boolean {
	const isFunctions = body?.parts.some(({ text }) => text === 'module_function' || text === 'extend self');
	return body?.find('method') !== undefined && !isFunctions;
}

function isNamedAfter(path: string, name: string): boolean {
	const plain = (text = '') => text.replace(/[_-]/g, '').toLowerCase();
	return plain(/([^/]*)\.\w+$/.exec(path)?.[1]) === plain(name.split('.').at(-1));
}
