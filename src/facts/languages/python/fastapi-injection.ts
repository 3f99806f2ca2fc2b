// FastAPI calls the function in `Depends(f)`, and passes its result.
import { resultOf, type Expression } from '../../outline/expression';
import type { Outliner } from '../../outline/outliner';
import type { SyntaxNode } from '../../syntax/syntax-node';

const DEPENDS = /^(\w+\.)?(Depends|Security)$/;

/** What a `Depends(…)` has the framework call. With no argument, that is the parameter's class. */
export function providerIn(node: SyntaxNode | undefined): SyntaxNode | undefined {
	if (node?.type !== 'call' || !DEPENDS.test(node.get('function')?.text ?? '')) return undefined;
	const given = node.get('arguments')?.firstPart;
	if (given?.type === 'keyword_argument')
		return given.get('name')?.text === 'dependency' ? given.get('value') : undefined;
	const annotated =
		node.parent?.get('type')?.firstPart ??
		node.parent?.get('subscript') ??
		node.parent?.parent?.firstPart?.firstPart;
	return given ?? (annotated?.type === 'identifier' ? annotated : undefined);
}

/** A provider may be a generator that yields the value. */
export function provided(provider: SyntaxNode, out: Outliner): Expression {
	const result = out.share(resultOf(out.expression(provider)));
	return ['first', ['item', result], result];
}
