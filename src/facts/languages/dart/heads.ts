import type { SymbolFacts } from '../../facts';
import type { Outliner } from '../../outline/outliner';
import type { SyntaxNode } from '../../syntax/syntax-node';

export function visibilityOf(name: string, out: Outliner): SymbolFacts['visibility'] {
	if (!name.startsWith('_')) return 'public';
	return out.owner ? 'private' : 'internal';
}

/** A type holds its annotations, and those of anything else stand before it. */
export function annotationsOf(node: SyntaxNode): SyntaxNode[] {
	const found = node.findAll('annotation');
	for (let at = node.previous; at && (at.type === 'annotation' || at.isComment); at = at.previous) {
		if (!at.isComment) found.unshift(at);
	}
	return found;
}

/** The node before this one that is no comment. */
export function before(node: SyntaxNode | undefined): SyntaxNode | undefined {
	let at = node?.previous;
	while (at?.isComment) at = at.previous;
	return at;
}
