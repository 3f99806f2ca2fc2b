import type { Expression } from '../../outline/expression';
import type { Outliner } from '../../outline/outliner';
import { longValue } from '../../syntax/signature';
import type { SyntaxNode } from '../../syntax/syntax-node';
import { isFunction, memberVisibility, unwrapped } from './syntax';

const NEVER_CALLED = new Set(['outside', 'shape', 'collection', 'table', 'new', 'this', 'symbol', 'import']);
const indexes = new WeakMap<SyntaxNode, number>();

/** What a field or a member of a record stands for. If it may hold a function, a call to it can be named. */
export function propertyOf(node: SyntaxNode, name: string, holds: Expression, out: Outliner): Expression {
	if (!out.owner || (Array.isArray(holds) && NEVER_CALLED.has(holds[0]))) return holds;
	const value = node.type === 'shorthand_property_identifier' ? node : unwrapped(node.get('value'));
	// Another name for a function leads to that function.
	const isName = typeof holds === 'string' || (Array.isArray(holds) && holds[0] === 'member');
	if (
		!node.get('type') &&
		(isName || /^(object|array|null|undefined|new_expression)$/.test(value?.type ?? ''))
	)
		return holds;
	let index = indexes.get(node);
	if (index === undefined) {
		const body = node.get('body') ?? (isFunction(value) ? value?.get('body') : longValue(node.get('value')));
		const declaration = { name, kind: 'method', visibility: memberVisibility(node, name), body } as const;
		const { name: whole, line, endLine, signature, doc, visibility, hash } = out.describe(node, declaration);
		index =
			(out.outline.properties ??= []).push({ name: whole, line, endLine, signature, doc, visibility, hash }) -
			1;
		indexes.set(node, index);
	}
	return ['property', index, holds];
}
