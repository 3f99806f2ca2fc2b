import type { Outliner } from '../../outline/outliner';
import type { SyntaxNode } from '../../syntax/syntax-node';

/** What the modifiers before any declaration say. */
export function modifiersOf(node: SyntaxNode, out: Outliner) {
	const visibility = (['protected', 'internal', 'private'] as const).find((word) => hasModifier(node, word));
	return {
		visibility: visibility ?? ('public' as const),
		decorators: annotationsOf(node),
		isFileLocal: (visibility === 'private' && !out.owner) || undefined,
		// Shared code calls the `expect` declaration, not one platform's.
		isForward: hasModifier(node, 'actual') || undefined,
	};
}

export function hasModifier(node: SyntaxNode, word: string): boolean {
	return node.find('modifiers')?.parts.some(({ text }) => text === word) ?? false;
}

export function annotationsOf(node: SyntaxNode): SyntaxNode[] {
	return node.find('modifiers')?.findAll('annotation') ?? [];
}
