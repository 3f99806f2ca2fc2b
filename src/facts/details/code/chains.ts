import { memoizedSearch } from '../../../base/memoize';
import type { SyntaxNode } from '../../syntax/syntax-node';
import { callAfter, callAt, callOf, type Call } from './calls';
import type { ParsedFile } from './parsed-file';
import { wordsIn } from './search';

/** The calls whose last name a global pattern matches. */
export function callsNamed(file: ParsedFile, names: RegExp): Call[] {
	return wordsIn(file, names).flatMap((word) => callAt(word) ?? []);
}

/** The calls of `a.b().c()`, from `b` on. */
export function chainOf(node: SyntaxNode | undefined): Call[] {
	const calls: Call[] = [];
	for (let call = callOf(node); call; call = callOf(call.receiver)) calls.push(call);
	return calls.reverse();
}

/** The calls that are made on a node's result, each on the one before. */
export function callsAfter(node: SyntaxNode, most = Infinity): Call[] {
	const calls: Call[] = [];
	for (let call = callAfter(node); call && calls.length < most; call = callAfter(call.node)) calls.push(call);
	return calls;
}

/** Gives a search from a call back to the start of its chain, for the first call that passes the test. */
export function chainSearch(
	test: (call: Call) => boolean,
): (node: SyntaxNode | undefined) => Call | undefined {
	const search = memoizedSearch<Call>(
		({ receiver }) => callOf(receiver),
		test,
		({ node }) => node,
	);
	return (node) => search(callOf(node));
}

/** `b` of `a.b().c()`. */
export const firstCallOf = chainSearch(({ receiver }) => !callOf(receiver));

/** The call that takes this node as an argument. */
export function callTaking(node: SyntaxNode): Call | undefined {
	const list = /argument$/.test(node.parent?.type ?? '') ? node.parent?.parent : node.parent;
	return list && /argument(s|_list)$/.test(list.type) ? callOf(list.parent) : undefined;
}
