import { instance, member, THIS, type Expression } from '../../outline/expression';
import { addMember, isType, type OutlineSymbol } from '../../outline/outline';
import type { Outliner } from '../../outline/outliner';
import type { SyntaxNode } from '../../syntax/syntax-node';
import { isConstant, nestedConstant } from './constants';
import { classKey } from './receivers';

/** Reads the calls in a class body that add to the class. */
export function readClassMacro(call: SyntaxNode, name: string, out: Outliner): void {
	const type = out.owner;
	if (!type || !isType(type)) return;
	const given = call.get('arguments')?.parts ?? [];
	const isOfClass = call.parent?.parent?.type === 'singleton_class';
	if (name === 'extend' || (name === 'include' && isOfClass)) {
		for (const module of given.filter(isConstant)) out.base(type, module, instance(mixin(module, out)));
	} else if (name === 'include' || name === 'prepend') {
		for (const module of given.filter(isConstant)) include(type, module, out);
	} else if (/^attr_(reader|writer|accessor)$/.test(name)) {
		for (const attribute of given) addAttribute(type, attribute, isOfClass, out);
	} else if (/^(private|protected|private_class_method)$/.test(name)) {
		for (const { text } of given.filter(isSymbol)) {
			const method = out.symbol(`${type.name}.${text.slice(1)}`);
			if (method) method.visibility = name === 'protected' ? name : 'private';
		}
	}
}

function isSymbol({ type }: SyntaxNode): boolean {
	return type === 'simple_symbol';
}

function mixin(module: SyntaxNode, out: Outliner): Expression {
	return module.text.startsWith('::')
		? out.expression(module)
		: ['first', nestedConstant(module, out), out.expression(module)];
}

/** The module that is included last is asked first, and all of them before the superclass. */
function include(type: OutlineSymbol, module: SyntaxNode, out: Outliner): void {
	out.base(type, module, instance(mixin(module, out)));
	type.meaning.bases?.unshift(...type.meaning.bases.splice(-1));
}

function addAttribute(type: OutlineSymbol, attribute: SyntaxNode, isOfClass: boolean, out: Outliner): void {
	if (!isSymbol(attribute)) return;
	const name = attribute.text.slice(1);
	const key = (plain: string) => (isOfClass ? classKey(plain) : plain);
	out.field(type, attribute, { name, holds: null });
	addMember(type, key(name), ['function', member(THIS, key(`@${name}`))]);
}
