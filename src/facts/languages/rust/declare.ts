import type { SymbolFacts } from '../../facts';
import type { OutlineSymbol } from '../../outline/outline';
import type { Declaration } from '../../outline/declarations';
import type { Outliner } from '../../outline/outliner';
import { docBefore } from '../../syntax/doc-comment';
import type { SyntaxNode } from '../../syntax/syntax-node';
import { declareVariant } from '../variants';
import { attributesOf, conditionsOf, isOnlyInTests } from './attributes';

/** Undefined inside a function. */
export function declareItem(
	node: SyntaxNode,
	declaration: Omit<Declaration, 'visibility' | 'decorators'>,
	out: Outliner,
): OutlineSymbol | undefined {
	if (out.isLocal) return undefined;
	const decorators = attributesOf(node);
	const doc = [...decorators, node].map(docBefore).find(Boolean);
	const written = visibilityOf(node, decorators);
	const visibility = written === 'public' && isOnlyInTests(node) ? 'internal' : written;
	return declareVariant(node, { ...declaration, decorators, doc, visibility }, conditionsOf(node)[0], out);
}

function visibilityOf(node: SyntaxNode, attributes: SyntaxNode[]): SymbolFacts['visibility'] {
	const holder = node.parent?.parent;
	if (holder?.type === 'trait_item') return visibilityOf(holder, []);
	if (holder?.get('trait') || attributes.some(({ text }) => text.includes('macro_export'))) return 'public';
	const written = node.find('visibility_modifier')?.text;
	if (written === 'pub') return 'public';
	return written === undefined && holder?.type === 'impl_item' ? 'private' : 'internal';
}
