import { code, type Inline } from './document';
import { WEB_ADDRESS } from './escape';
import { type Dialect, readBlocks } from './syntax';
import { firstParagraph, plainText, sentences } from './walk';

const MAX_LENGTH = 600;

/** A heading, underlined or with `#`, says less than the text after it. */
const TITLE =
	/^(?:[=~*#-]{3,}\n)?(?:#+ (?=.*\n\n)|(?=.+\n *[=~*^-]{3,}(?:\n|$)))(.+)(?:\n *[=~*^-]{3,})?\s*(\S?)/;

export const WORDS_ONLY: Dialect = {
	wikilink: (target) => [`[[${target}]]`],
	link: (_, label) => label,
	image: () => [],
	fence: () => [],
};

/** The opening paragraph of a doc comment, with JSDoc's and Sphinx's cross-references shown as code. */
export function docParagraph(doc: string | undefined): Inline[] {
	if (!doc) return [];
	const opening = doc
		// As CVS and RCS stamp a file.
		.replace(/^\s*\$\w+(?::[^$\n]*)?\$(?=\s|$)/, '')
		.trim()
		.replace(TITLE, (_, title: string, rest: string) => rest || title)
		.split(/\n\s*\n|(?:^|\n)\s*(?:@\w|(?:TODO|FIXME)\b|:(?:param|returns?|raises?)\b|\.\. )/, 1)
		.join('')
		.replace(/\s+/g, ' ')
		.replace(/\{@(?:link\w*|code) ([^\s|}]+)[^}]*\}/g, '`$1`')
		.replace(/(?::\w+)+:`[~!]?([^`<]+?)(?: ?<[^`]*>)?`/g, '`$1`')
		.replace(/<\/?(?:p|summary|span|b|i|em|br)\b[^>]*>/g, '')
		.replace(/<\/?(?:code|c)>|<see (?:cref|langword)="|"\s?\/>/g, '`')
		// As Dart, Kotlin, Go and rustdoc name code.
		.replace(/(?<![\w\]`[])\[`?([A-Za-z_][\w.:]*(?:\(\))?)`?\](?![(:[\]`])/g, '`$1`')
		.replace(/::$/, '.')
		.trim();
	const text = opening.length > MAX_LENGTH ? `${opening.slice(0, MAX_LENGTH)}…` : opening;
	if (!/[`*[\\&<]/.test(text)) return text ? [text] : [];
	const inlines = firstParagraph(readBlocks(text, WORDS_ONLY));
	return inlines.length > 0 ? inlines : [code(text)];
}

export function docSentence(doc: string | undefined): Inline[] {
	return sentences(docParagraph(doc))[0] ?? [];
}

const EMPTY_WORDS = /^(an?|the|this|is|for|of|module|package|file|class|function|method|source|header|see)$/;

/** Nothing, where these words only repeat the name of what they are about, or give an address. */
export function ownWords(inlines: Inline[], name: string): Inline[] {
	const wordsOf = (text: string) =>
		text
			.replace(/(?<=[a-z])(?=[A-Z])/g, ' ')
			.toLowerCase()
			.match(/[\p{L}\d]+/gu) ?? [];
	const known = new Set(wordsOf(name));
	return wordsOf(plainText(inlines).replace(WEB_ADDRESS, '')).some(
		(word) => !known.has(word) && !EMPTY_WORDS.test(word),
	)
		? inlines
		: [];
}
