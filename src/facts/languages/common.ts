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
