// Entries that the tables of many readers share.
import { either, OUTSIDE, type Expression } from '../outline/expression';
import type { Outliner } from '../outline/outliner';
import type { SyntaxNode } from '../syntax/syntax-node';

export const outside = () => OUTSIDE;
export const firstPart = (node: SyntaxNode, out: Outliner) => out.expression(node.firstPart);
export const lastPart = (node: SyntaxNode, out: Outliner) => out.expression(node.parts.at(-1));
export const anyPart = (node: SyntaxNode, out: Outliner) => either(out.expressionsOf(node.parts));
export const anyBranch = (node: SyntaxNode, out: Outliner) =>
	either(out.expressionsOf([node.get('consequence'), node.get('alternative')]));
export const inField = (field: string) => (node: SyntaxNode, out: Outliner) =>
	out.expression(node.get(field));

export function typeArgumentsOf(node: SyntaxNode, out: Outliner): Expression[] {
	return out.expressionsOf(node.find('type_arguments')?.parts);
}

export const walkScoped = (node: SyntaxNode, out: Outliner) => out.scoped(() => out.walk(node));
export const walkLocal = (node: SyntaxNode, out: Outliner) => out.local(() => out.walk(node));

export function readReturn(node: SyntaxNode, out: Outliner): void {
	out.walk(node);
	out.returns(node.firstPart);
}

const MAX_NAME_PARTS = 6;

/** Visits `a.b.c`, where each level has the one before it in the field `object`. */
export function readDottedName(node: SyntaxNode, out: Outliner): void {
	let [root, parts] = [node, 1];
	for (
		let inner = node.get('object');
		inner;
		inner = inner.type === node.type ? inner.get('object') : undefined
	)
		[root, parts] = [inner, parts + 1];
	if (root === node) return;
	if (root.children.length > 0 || parts > MAX_NAME_PARTS) out.visit(root);
	else if (out.maySeeSymbols(root.text)) out.expression(node);
}
