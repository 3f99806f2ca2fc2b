import { parseXml, XmlElement, XmlText, type XmlNode } from '@rgrove/parse-xml';
import type { SymbolFacts } from '../../facts';
import type { OutlineSymbol } from '../../outline/outline';
import type { Outliner } from '../../outline/outliner';
import { dedent, docBefore } from '../../syntax/doc-comment';
import { signatureOf } from '../../syntax/signature';
import type { SyntaxNode } from '../../syntax/syntax-node';

const VISIBILITIES = ['public', 'protected', 'internal', 'private'] as const;

const PROSE = new Set(['summary', 'remarks', 'value']);

/** What stands before and around any declaration. */
export function headOf(node: SyntaxNode, body: SyntaxNode | undefined, out: Outliner) {
	const isOpen = out.owner?.kind === 'interface' || node.find('explicit_interface_specifier');
	const unwritten: SymbolFacts['visibility'] = isOpen ? 'public' : out.owner ? 'private' : 'internal';
	return {
		visibility: VISIBILITIES.find((word) => hasModifier(node, word)) ?? unwritten,
		decorators: attributesOf(node),
		signature: signatureOf(node, body, node.findAll('attribute_list')),
		doc: docOf(node),
	};
}

export function hasModifier(node: SyntaxNode, word: string): boolean {
	return node.children.some((child) => child.type === 'modifier' && child.text === word);
}

export function attributesOf(node: SyntaxNode): SyntaxNode[] {
	return node.findAll('attribute_list').flatMap((list) => list.findAll('attribute'));
}

/** Drops an empty doc, and gives the symbol the declaration's own line, below its attributes. */
export function correctHead(symbol: OutlineSymbol, node: SyntaxNode): void {
	symbol.doc ||= undefined;
	const first = node.children.find((child) => child.type !== 'attribute_list' && !child.isComment);
	if (symbol.line >= node.line) symbol.line = (first ?? node).line;
}

/** An XML doc comment as plain text, with tags as other languages write them. Empty where there is none. */
function docOf(node: SyntaxNode): string {
	const doc = docBefore(node) ?? '';
	if (!doc.startsWith('<')) return doc;
	try {
		const sections = parseXml(`<doc>${doc}</doc>`).root?.children ?? [];
		return sections.map(sectionOf).filter(Boolean).join('\n');
	} catch {
		return doc;
	}
}

function sectionOf(node: XmlNode): string {
	if (!(node instanceof XmlElement)) return textOf(node).trim();
	const text = dedent(node.children.map(textOf).join(''));
	if (!text || PROSE.has(node.name)) return text;
	return [`@${node.name}`, referenceOf(node), text].filter(Boolean).join(' ');
}

function textOf(node: XmlNode): string {
	if (node instanceof XmlText) return node.text;
	return node instanceof XmlElement ? node.children.map(textOf).join('') || referenceOf(node) : '';
}

function referenceOf({ attributes }: XmlElement): string {
	return attributes.cref ?? attributes.name ?? attributes.langword ?? attributes.href ?? '';
}
