import type { SymbolFacts } from '../../facts';
import type { OutlineSymbol } from '../../outline/outline';
import type { Declaration } from '../../outline/declarations';
import type { Outliner } from '../../outline/outliner';
import type { SyntaxNode } from '../../syntax/syntax-node';
import { declareVariant } from '../variants';
import { conditionOf, isHeader } from './preprocessor';

export function hasKeyword(declaration: SyntaxNode, keyword: string): boolean {
	return declaration.children.some(
		({ type, firstPart, children }) =>
			/^(storage_class_specifier|type_qualifier)$/.test(type) && !firstPart && children[0]?.type === keyword,
	);
}

/** Declares a symbol, with the `template` and the attributes around it. */
export function declare(
	node: SyntaxNode,
	declaration: Omit<Declaration, 'visibility' | 'decorators'>,
	out: Outliner,
): OutlineSymbol {
	let whole = node;
	while (whole.parent?.type === 'template_declaration') whole = whole.parent;
	const isOwn = !out.owner && (hasKeyword(node, 'static') || isInUnnamedNamespace(node));
	const isFileLocal = (isOwn && !isHeader(out.path)) || undefined;
	const decorators = node.children.filter(({ type }) => /^attribute_(declaration|specifier)$/.test(type));
	const visibility = out.owner ? accessOf(whole) : isFileLocal ? 'internal' : 'public';
	const symbol = declareVariant(
		whole,
		{ ...declaration, visibility, decorators, isFileLocal },
		conditionOf(whole),
		out,
	);
	symbol.decorators &&= symbol.decorators.map((text) =>
		text.replace(/^\[(.*)\]$|^__attribute__ ?\(\((.*)\)\)$/, '$1$2'),
	);
	return symbol;
}

function isInUnnamedNamespace(node: SyntaxNode): boolean {
	return node.ancestor((at) => at.type === 'namespace_definition' && !at.get('name')) !== undefined;
}

function accessOf(member: SyntaxNode): SymbolFacts['visibility'] {
	let at = member;
	for (let next: SyntaxNode | undefined = at; next; next = at.previous ?? at.parent) {
		at = next;
		if (at.type === 'field_declaration_list') break;
		if (at.type === 'access_specifier')
			return at.text === 'private' || at.text === 'protected' ? at.text : 'public';
	}
	return at.parent?.type === 'class_specifier' ? 'private' : 'public';
}
