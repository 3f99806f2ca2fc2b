import { member, OUTSIDE, type Expression } from '../../outline/expression';
import type { Outliner } from '../../outline/outliner';
import type { SyntaxNode } from '../../syntax/syntax-node';

export function isConstant(node: SyntaxNode | undefined): boolean {
	return node?.type === 'constant' || node?.type === 'scope_resolution';
}

/** `A::B` as `A.B`. */
export function dottedName(node: SyntaxNode): string {
	return node.text.replace(/^::|\s/g, '').replaceAll('::', '.');
}

export function constantOf(node: SyntaxNode, out: Outliner): Expression {
	if (node.type === 'constant') return node.text;
	const [scope, name] = [node.get('scope'), node.get('name')?.text];
	return scope ? member(out.expression(scope), name) : ['first', fromRoot(node, name ?? '', out), OUTSIDE];
}

/** A name that is looked for at the top level only. */
export function fromRoot(node: SyntaxNode, name: string, out: Outliner): Expression {
	const known = out.outline.imports.findIndex(({ form }) => form === 'root');
	const root: Expression =
		known < 0
			? out.import(node, { specifier: '', names: [], form: 'root', isHidden: true })
			: ['import', known];
	return member(root, name);
}

/** A constant inside the type around the code, found without asking for that type's ancestors. */
export function nestedConstant(node: SyntaxNode, out: Outliner): Expression {
	const specifier = [out.namespace, out.owner?.name, dottedName(node)].filter(Boolean).join('.');
	return out.import(node, { specifier, names: [], form: 'constant', isHidden: true });
}
