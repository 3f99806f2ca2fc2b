import type { SyntaxNode } from '../../syntax/syntax-node';

const STRING = /string(_literal|_expression)?$|^(simple|bare|hash_key|delimited)_symbol$/;
const INTERPOLATION = /interpolation$|interpolated_expression|substitution|^variable_name$/;
const QUOTED = /^[\w@$:]{0,3}#*("""|'''|["'`])([^]*)\1#*$/;
const WRAPPER = /^(parenthesized|as|satisfies|non_null|await)_expression$|^(await|type|literal_element)$/;
const LIST =
	/^(array|list|tuple|set|symbol_array|string_array|element_value_array_initializer|collection_literal|initializer_expression|collection_expression)$/;

/** Without the brackets, casts and `await` around it. */
export function unwrapped(written: SyntaxNode | undefined): SyntaxNode | undefined {
	let node = written;
	while (node && isWrapper(node)) node = node.firstPart;
	return node;
}

export function isWrapper(node: SyntaxNode): boolean {
	return WRAPPER.test(node.type);
}

export function isInterpolation(node: SyntaxNode): boolean {
	return node.isNamed && INTERPOLATION.test(node.type);
}

/** What stands between the quotes of a string, or after the colon of a symbol, interpolations included. */
export function contentOf(written: SyntaxNode | undefined): string | undefined {
	const node = unwrapped(written);
	if (!node?.isNamed || !STRING.test(node.type)) return undefined;
	if (node.type === 'concatenated_string') return node.parts.map(contentOf).join('');
	const { text } = node;
	return QUOTED.exec(text)?.[2] ?? text.replace(/^:/, '');
}

/** A string that has no interpolation. */
export function stringOf(node: SyntaxNode | undefined): string | undefined {
	return unwrapped(node)?.children.some(isInterpolation) ? undefined : contentOf(node);
}

export function isList(node: SyntaxNode | undefined): boolean {
	return LIST.test(unwrapped(node)?.type ?? '');
}

/** The items of a list. Anything else is a list of one. */
export function itemsOf(written: SyntaxNode | undefined): SyntaxNode[] {
	const node = unwrapped(written);
	if (!node) return [];
	return isList(node) ? node.parts : [node];
}

export function stringsOf(node: SyntaxNode | undefined): string[] {
	return itemsOf(node).flatMap((item) => stringOf(item) ?? []);
}

/** The entries of an object, a dictionary or a hash. */
export function entriesOf(written: SyntaxNode | undefined): Map<string, SyntaxNode> {
	const node = unwrapped(written);
	const entries = new Map<string, SyntaxNode>();
	for (const part of node && /^(object|dictionary|hash)$/.test(node.type) ? node.parts : []) {
		const key = part.get('key') ?? part.get('name') ?? part;
		entries.set(stringOf(key) ?? key.text, part.get('value') ?? part);
	}
	return entries;
}

/** The two sides of `a + b` and its like, where the operator is one of these. */
export function sidesOf(node: SyntaxNode | undefined, operators: string[]): SyntaxNode[] | undefined {
	const isJoined = node?.children.some(
		(child) => child.index > 0 && !child.isNamed && operators.includes(child.type),
	);
	return isJoined ? node?.parts : undefined;
}
