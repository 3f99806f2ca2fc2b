import { parseXml, XmlElement, XmlText, type XmlNode } from '@rgrove/parse-xml';
import { dedent, docBefore } from '../../syntax/doc-comment';
import type { SyntaxNode } from '../../syntax/syntax-node';

const PROSE = new Set(['summary', 'remarks', 'value']);

/** An XML doc comment as plain text, with tags as other languages write them. Empty where there is none. */
export function docOf(node: SyntaxNode): string {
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
