import type { SyntaxNode } from '../../syntax/syntax-node';

const ONLY_IN_TESTS = /^cfg\((all\((.*,)?)?(doc)?test[,)]/;

/** Attributes stand beside their item, not in it. */
export function attributesOf(item: SyntaxNode): SyntaxNode[] {
	const above = item.precedingWhile(({ type, isComment }) => isComment || type === 'attribute_item');
	return above.filter(({ isComment }) => !isComment);
}

const contentOf = ({ firstPart }: SyntaxNode) => firstPart?.text.replace(/\s+/g, ' ') ?? '';

/** Each `cfg(…)` on an item and on the blocks around it, the nearest first. */
export function conditionsOf(item: SyntaxNode): string[] {
	const attributes: SyntaxNode[] = [];
	for (let at: SyntaxNode | undefined = item; at; at = at.parent) attributes.push(...attributesOf(at));
	return attributes.map(contentOf).filter((text) => text.startsWith('cfg('));
}

export function isOnlyInTests(item: SyntaxNode): boolean {
	return conditionsOf(item).some((condition) => ONLY_IN_TESTS.test(condition.replaceAll(' ', '')));
}

/** Whether the users of a library are meant to see this `mod` or `use`. */
export function isOffered(item: SyntaxNode): boolean {
	if (item.find('visibility_modifier')?.text !== 'pub') return false;
	return !isOnlyInTests(item) && !attributesOf(item).map(contentOf).includes('doc(hidden)');
}
