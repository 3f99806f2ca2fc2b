import type { SyntaxNode } from '../../syntax/syntax-node';
import { FUNCTION } from '../code/bindings';
import { isWrapper } from '../code/literals';
import { type ParsedFile, symbolAt } from '../code/parsed-file';
import { above } from '../code/search';

/** What a function is called where it is declared, assigned or listed in an object. */
export function ownName(node: SyntaxNode): string | undefined {
	const own =
		node.get('name') ?? (node.type === 'function_declaration' ? node.find('identifier') : undefined);
	if (own) return own.text;
	let holder = node.parent;
	while (
		holder &&
		(isWrapper(holder) || /^(React\.)?useCallback\(/.test(holder.parent?.text.slice(0, 20) ?? ''))
	)
		holder = isWrapper(holder) ? holder.parent : holder.parent?.parent;
	if (holder?.type === 'export_statement') return 'default';
	const isNaming = /declarator|^pair$|field_definition|assignment/.test(holder?.type ?? '');
	return isNaming ? (holder?.get('name') ?? holder?.get('key') ?? holder?.get('left'))?.text : undefined;
}

/** The innermost function around a node that has a name. */
export function namedFunctionAround(node: SyntaxNode): SyntaxNode | undefined {
	let owner = above(node, FUNCTION);
	while (owner && ownName(owner) === undefined) owner = above(owner, FUNCTION);
	return owner;
}

/** As a symbol, where it is one. A function inside another goes by its offset. */
export function functionName(file: ParsedFile, node: SyntaxNode): string {
	const own = ownName(node) ?? '';
	const symbol = symbolAt(file, (node.get('name') ?? node).line);
	if (symbol === own || symbol?.endsWith(`.${own}`)) return symbol;
	if (above(node, FUNCTION)) return `@${node.start}`;
	const object = above(node, /^object$/);
	return object ? `${ownName(object) ?? ''}.${own}` : own;
}
