import { getOrInsert, memoizedSearch } from '../../../base/memoize';
import type { SyntaxNode } from '../../syntax/syntax-node';
import type { ParsedFile } from './parsed-file';

const NOT_CODE = /string|comment|text|heredoc|regex|symbol/;
const FEW_STEPS = 24;

/** By the pattern's source. Each link of a chain of calls lies one deeper than the next. */
const farSearches = new Map<string, (node: SyntaxNode) => SyntaxNode | undefined>();

/** The deepest node that covers an offset. */
export function nodeAt(root: SyntaxNode, offset: number): SyntaxNode {
	for (let node = root; ;) {
		const { children } = node;
		let [low, high] = [0, children.length];
		while (low < high) {
			const middle = (low + high) >>> 1;
			if ((children[middle]?.end ?? 0) <= offset) low = middle + 1;
			else high = middle;
		}
		const child = children[low];
		if (!child || child.start > offset) return node;
		node = child;
	}
}

/**
 * The names and keywords that a global pattern matches whole. The text only says where to look in the tree,
 * which is far quicker than walking it.
 */
export function wordsIn({ text, root }: ParsedFile, pattern: RegExp): SyntaxNode[] {
	const words: SyntaxNode[] = [];
	for (const { 0: word, index } of text.matchAll(pattern)) {
		const node = nodeAt(root, index);
		if (node.start === index && node.end === index + word.length && !NOT_CODE.test(node.type))
			words.push(node);
	}
	return words;
}

/** The names that have a match anywhere in them. */
export function wordsAround({ text, root }: ParsedFile, pattern: RegExp): SyntaxNode[] {
	const nodes = new Set([...text.matchAll(pattern)].map(({ index }) => nodeAt(root, index)));
	return [...nodes].filter((node) => node.children.length === 0 && !NOT_CODE.test(node.type));
}

export function above(node: SyntaxNode, type: RegExp): SyntaxNode | undefined {
	let at = node.parent;
	for (let steps = 0; at && !type.test(at.type); at = at.parent)
		if (++steps > FEW_STEPS) return farAbove(at, type);
	return at;
}

function farAbove(node: SyntaxNode, type: RegExp): SyntaxNode | undefined {
	const search = () =>
		memoizedSearch<SyntaxNode>(
			({ parent }) => parent,
			(at) => type.test(at.type),
			(at) => at,
		);
	return getOrInsert(farSearches, type.source, search)(node);
}

export function nextPart(node: SyntaxNode): SyntaxNode | undefined {
	let next = node.next;
	while (next && (!next.isNamed || next.isComment)) next = next.next;
	return next;
}
