import { member, OUTSIDE, THIS, type Expression } from '../../outline/expression';
import type { Outliner } from '../../outline/outliner';
import type { SyntaxNode } from '../../syntax/syntax-node';

/** The field that holds a class's parent, apart from its traits. */
export const PARENT = 'parent::';

export const isName = (node: SyntaxNode) => /^(name|qualified_name|relative_name)$/.test(node.type);

/** `\A\B` as `A.B`. */
export const dotted = (name: string) => name.replace(/^\\/, '').replaceAll('\\', '.');

/** What the name of a class stands for. `node` only gives a line. */
export function classNamed(name: string, node: SyntaxNode, out: Outliner): Expression {
	if (name === 'self' || name === 'static') return out.name('$this') === THIS ? THIS : null;
	if (name === 'parent') return member(classNamed('self', node, out), PARENT);
	if (name.startsWith('\\')) return inFull(name, node, out);
	const [head = '', ...rest] = name.split('\\');
	if (head === 'namespace') return inFull([out.namespace, ...rest].filter(Boolean).join('\\'), node, out);
	const local = out.name(head);
	return local !== head
		? rest.reduce(member, local)
		: inFull([out.namespace, name].filter(Boolean).join('\\'), node, out);
}

/** A function that is not in the namespace is looked for outside all of them. */
export function functionNamed(name: string, node: SyntaxNode, out: Outliner): Expression {
	if (name.includes('\\')) return classNamed(name, node, out);
	const imported = out.name(functionKey(name));
	if (imported !== functionKey(name)) return imported;
	const places = [...new Set([out.namespace ?? '', ''])];
	return ['first', ...places.map((place) => member(namespaceNamed(place, node, out), name)), OUTSIDE];
}

/** Functions have names of their own, apart from classes. */
export const functionKey = (name: string) => `${name}()`;

function inFull(name: string, node: SyntaxNode, out: Outliner): Expression {
	const path = dotted(name).split('.');
	const ownName = path.pop();
	return ['first', member(namespaceNamed(path.join('.'), node, out), ownName), OUTSIDE];
}

function namespaceNamed(specifier: string, node: SyntaxNode, out: Outliner): Expression {
	const known = out.outline.imports.findIndex((entry) => entry.isHidden && entry.specifier === specifier);
	return known < 0 ? out.import(node, { specifier, names: [], isHidden: true }) : ['import', known];
}

/** As `classNamed`, and notes that the file needs that class. */
export function mentionClass(node: SyntaxNode | undefined, out: Outliner): Expression {
	if (!node) return null;
	if (!isName(node) && node.type !== 'relative_scope') return out.expression(node);
	const named = classNamed(node.text, node, out);
	if (!/^(self|static|parent)$/.test(node.text)) out.mention(node, named);
	return named;
}
