import type { SymbolFacts } from '../../facts';
import { OUTSIDE, type Expression } from '../../outline/expression';
import { addMember, isType, type OutlineSymbol } from '../../outline/outline';
import type { Outliner, Reader } from '../../outline/outliner';
import { docBefore } from '../../syntax/doc-comment';
import type { SyntaxNode } from '../../syntax/syntax-node';
import { dottedName, isConstant } from './constants';
import { classKey, selfAt } from './receivers';

const SECTION = /^(public|protected|private)$/;

export const methodVisitors: Reader['visitors'] = { method: readMethod, singleton_method: readMethod };

export function bindParameters(list: SyntaxNode | undefined, out: Outliner, first: Expression = null): void {
	for (const [index, parameter] of list?.parts.entries() ?? []) {
		out.visit(parameter.get('value'));
		if (parameter.type === 'destructured_parameter') bindParameters(parameter, out);
		const name = parameter.type === 'identifier' ? parameter : parameter.get('name');
		const isOnly = index === 0 && name === parameter;
		if (name) out.bind(name.text, /splat|block/.test(parameter.type) ? OUTSIDE : isOnly ? first : null);
	}
}

function readMethod(node: SyntaxNode, out: Outliner): void {
	const symbol = declare(node, out);
	const result = out.within(symbol, () =>
		out.body(null, () => {
			bindParameters(node.get('parameters'), out);
			out.visit(node.get('body'));
			out.returns(node.get('body'));
		}),
	);
	if (symbol) out.define(symbol, ['function', result]);
}

function declare(node: SyntaxNode, out: Outliner): OutlineSymbol | undefined {
	const [ownName, object] = [node.get('name')?.text, node.get('object')];
	const type = out.owner;
	if (!ownName || out.isLocal || (type && !isType(type))) return undefined;
	const isOwn = !object || object.type === 'self' || (type?.name ?? '').split('.').at(-1) === object.text;
	if (!isOwn && (type || !isConstant(object))) return undefined;
	// In `private def name`, the statement is the call.
	const wrapper = node.parent?.type === 'argument_list' ? node.parent.parent : undefined;
	const section = wrapper?.get('method')?.text ?? (object ? undefined : sectionOf(node));
	const symbol = out.declare(node, {
		name: isOwn ? ownName : `${dottedName(object)}.${ownName}`,
		kind: !type && isOwn ? 'function' : ownName === 'initialize' ? 'constructor' : 'method',
		visibility: visibilityOf(section),
		body: (node.get('parameters') ?? node.get('name'))?.next,
		doc: wrapper && docBefore(wrapper),
		// Outside a class, a method in a block belongs to whatever runs the block, as in a spec.
		isFileLocal: (!type && isOwn && (isInBlock(node) || !out.path.endsWith('.rb'))) || undefined,
	});
	const holder = isOwn ? holderOf(type, out) : out.symbol(dottedName(object));
	// A module's methods become a class's own by `extend`, `extend self` or `module_function`.
	if (holder && (holder.kind !== 'class' || selfAt(node) === 'class' || holder !== type))
		addMember(holder, classKey(ownName), out.referenceTo(symbol));
	return symbol;
}

/** By convention, a module gives its `ClassMethods` to the classes that include it. */
function holderOf(type: OutlineSymbol | undefined, out: Outliner): OutlineSymbol | undefined {
	return out.symbol(type?.name.replace(/\.ClassMethods$/, '') ?? '') ?? type;
}

function sectionOf(method: SyntaxNode): string | undefined {
	for (let above = method.previous; above; above = above.previous) {
		if (above.type === 'identifier' && SECTION.test(above.text)) return above.text;
	}
	return undefined;
}

function visibilityOf(section: string | undefined): SymbolFacts['visibility'] {
	return section === 'protected' ? section : section?.startsWith('private') ? 'private' : 'public';
}

function isInBlock(node: SyntaxNode): boolean {
	return node.parent?.parent?.field === 'block';
}
