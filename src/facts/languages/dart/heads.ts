import type { SymbolFacts } from '../../facts';
import type { Outliner } from '../../outline/outliner';
import type { SyntaxNode } from '../../syntax/syntax-node';

export function visibilityOf(name: string, out: Outliner): SymbolFacts['visibility'] {
	if (!name.startsWith('_')) return 'public';
	return out.owner ? 'private' : 'internal';
}

/** A type holds its annotations, and those of anything else stand before it. */
export function annotationsOf(node: SyntaxNode): SyntaxNode[] {
	const above = node.precedingWhile(({ type, isComment }) => isComment || type === 'annotation');
	return [...above, ...node.children].filter(({ type }) => type === 'annotation');
}

/** The node before this one that is no comment. */
export function before(node: SyntaxNode | undefined): SyntaxNode | undefined {
	let at = node?.previous;
	while (at?.isComment) at = at.previous;
	return at;
}
