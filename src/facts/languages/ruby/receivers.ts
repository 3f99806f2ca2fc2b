// A class's own methods and those of its instances may have the same name, and are then one symbol. To keep
// `User.update` from reaching an instance's `update`, the class's own are also listed under a key of their own.
import { member, OUTSIDE, SUPER, THIS, type Expression } from '../../outline/expression';
import { isType, type OutlineSymbol } from '../../outline/outline';
import type { Outliner } from '../../outline/outliner';
import type { SyntaxNode } from '../../syntax/syntax-node';
import { fromRoot, isConstant } from './constants';

export const classKey = (name: string) => `self.${name}`;

/** What `self` is. A block in a class body may be run by either. */
type Self = 'instance' | 'class' | 'either' | 'main';

/** The class or module around the code. */
export function typeAround(out: Outliner): OutlineSymbol | undefined {
	let symbol = out.owner;
	while (symbol && !isType(symbol)) symbol = out.symbol(symbol.name.replace(/\.?[^.]*$/, ''));
	return symbol;
}

export function selfAt(node: SyntaxNode): Self {
	let found: Self = 'class';
	for (let at: SyntaxNode | undefined = node; at; at = at.parent) {
		if (at.type === 'singleton_method' || at.type === 'singleton_class') return 'class';
		if (at.type === 'class' || at.type === 'module') return found;
		if (at.type === 'method') found = 'instance';
		else if (at.field !== 'block') continue;
		else if (at.parent?.get('method')?.text === 'class_methods') return 'class';
		else if (found === 'class') found = 'either';
	}
	return 'main';
}

/** The method that a call reaches. `node` is the call, or a bare name. */
export function calleeOf(node: SyntaxNode, out: Outliner): Expression {
	const receiver = node.get('receiver');
	const method = node.type === 'call' ? node.get('method') : node;
	if (!method) return null;
	const name = node.field === 'left' && node.parent?.type === 'assignment' ? `${method.text}=` : method.text;
	if (method.type === 'super') return inherited(node, out);
	if (!receiver || receiver.type === 'self') return onSelf(node, name, out);
	const owner = out.expression(receiver);
	const isClass = isConstant(receiver) || receiver.text === 'self.class';
	if (name === 'new' && (isClass || owner === null)) return owner;
	if (!isClass) return member(owner, name);
	// A name in capitals is as likely to hold an object as to be a class.
	const mayBeObject = /(^|:)[A-Z\d_]+$/.test(receiver.text);
	return mayBeObject ? ['first', ofClass(owner, name), member(owner, name)] : ofClass(owner, name);
}

function onSelf(node: SyntaxNode, name: string, out: Outliner): Expression {
	const type = typeAround(out);
	if (!type) return name;
	const self = selfAt(node);
	if (name === 'new' && self === 'class') return out.referenceTo(type);
	const global = fromRoot(node, name, out);
	if (self === 'class') return ['first', ofClass(THIS, name), global];
	if (self === 'either') return ['first', ofClass(THIS, name), member(THIS, name), global];
	return ['first', member(THIS, name), global];
}

/** Wrapped, so that no instance's method is guessed. */
function ofClass(type: Expression, name: string): Expression {
	if (type === OUTSIDE) return OUTSIDE;
	return ['first', member(type, classKey(name))];
}

function inherited(node: SyntaxNode, out: Outliner): Expression {
	const { owner } = out;
	if (!owner || isType(owner)) return null;
	const name = owner.name.slice(owner.name.lastIndexOf('.') + 1);
	// Wrapped, so that nothing is guessed where the ancestors are not known.
	return ['first', member(SUPER, selfAt(node) === 'class' ? classKey(name) : name)];
}
