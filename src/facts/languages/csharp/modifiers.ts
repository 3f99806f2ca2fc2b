import type { SymbolFacts } from '../../facts';
import type { Outliner } from '../../outline/outliner';
import { signatureOf } from '../../syntax/signature';
import type { SyntaxNode } from '../../syntax/syntax-node';
import { docOf } from './doc-comment';

const VISIBILITIES = ['public', 'protected', 'internal', 'private'] as const;

/** What stands before and around any declaration. */
export function headOf(node: SyntaxNode, body: SyntaxNode | undefined, out: Outliner) {
	const isOpen = out.owner?.kind === 'interface' || node.find('explicit_interface_specifier');
	const unwritten: SymbolFacts['visibility'] = isOpen ? 'public' : out.owner ? 'private' : 'internal';
	return {
		visibility: VISIBILITIES.find((word) => hasModifier(node, word)) ?? unwritten,
		decorators: attributesOf(node),
		signature: signatureOf(node, body, node.findAll('attribute_list')),
		doc: docOf(node),
	};
}

export function hasModifier(node: SyntaxNode, word: string): boolean {
	return node.children.some((child) => child.type === 'modifier' && child.text === word);
}

export function attributesOf(node: SyntaxNode): SyntaxNode[] {
	return node.findAll('attribute_list').flatMap((list) => list.findAll('attribute'));
}

/** The declaration's own line, below its attributes. */
export function lineOf(node: SyntaxNode): number {
	return (node.children.find((child) => child.type !== 'attribute_list' && !child.isComment) ?? node).line;
}
