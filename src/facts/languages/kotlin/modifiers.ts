import type { Outliner } from '../../outline/outliner';
import type { SyntaxNode } from '../../syntax/syntax-node';

const AS_STATEMENT = /^(identifier|(call|navigation)_expression)$/;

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
	const above = node.precedingWhile((one) => !one.isNamed || one.isComment || isDetachedAnnotation(one));
	return [...above.filter(isDetachedAnnotation), ...(node.find('modifiers')?.findAll('annotation') ?? [])];
}

/** An annotation that `withDetachedAnnotations` made a statement of. */
export function isDetachedAnnotation(node: SyntaxNode): boolean {
	return node.parent?.type === 'source_file' && AS_STATEMENT.test(node.type) && node.text.startsWith('@');
}
