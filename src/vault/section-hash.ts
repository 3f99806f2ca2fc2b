import { shortHash } from '../base/hash';
import { withWikilinks } from '../render/link-style';
import { parser, type Token } from '../render/parser';

const LINK_TARGET = /\[\[[^[\]|\n]*\|/g;
const PINNED_COMMIT = /(\/(?:blob|tree|src)\/)[0-9a-f]{40}(?=\/)/g;
const LINKS_AND_CODE = /\[\[[^\]\n]*|\]\([^)]*|(`+)[^]*?\1/g;
/** Format 1 kept all 12 digits, so a hash tells by its length how it was made. */
const DIGITS = 10;
const ENTITIES: Record<string, string> = { '&lt;': '<', '&amp;': '&', '&#33;': '!' };

/** A note that differs from another only in the commit that its quotes link to is the same note. */
export const unpinned = (text: string): string => text.replace(PINNED_COMMIT, '$1');

/** Obsidian rewrites the target of a link when its note moves. */
export const untargeted = (text: string): string => text.replace(LINK_TARGET, '[[');

/** Markdown that means the same has the same hash, so neither a formatter nor a moved link makes an edit. */
export function sectionHash(markdown: string): string {
	return shortHash(parser().outline(markdown).map(meaningOf).join('\n')).slice(0, DIGITS);
}

/** `stored` may be of any format. */
export function isHashOf(
	stored: string | undefined,
	markdown: string,
	hash = sectionHash(markdown),
): boolean {
	return stored === (stored !== undefined && stored.length > DIGITS ? format1Hash(markdown) : hash);
}

/** `current` if only a formatter has made it differ from `fresh`, so that the two do not take turns rewriting it. */
export function asFormatted(fresh: string, current: string): string {
	if (fresh === current) return fresh;
	// What the hash passes over must be exact.
	const exact = (text: string) => text.match(LINKS_AND_CODE)?.join();
	return exact(fresh) === exact(current) && sectionHash(fresh) === sectionHash(current) ? current : fresh;
}

/** Less what formatters change: escapes, the mark for emphasis, spacing and a table's padding. */
export function plainInline(markdown: string): string {
	return untargeted(withWikilinks(unpinned(markdown), ''))
		.replace(/[\\_]|&(?:lt|amp|#33);/g, (mark) => ENTITIES[mark] ?? (mark === '_' ? '*' : ''))
		.replace(/\s{2,}|[^\S ]/g, ' ')
		.replace(/ ?\| ?/g, '|')
		.replace(/-{3,}/g, '--');
}

function meaningOf({ type, tag, info, content }: Token): string {
	if (type === 'inline') return plainInline(content);
	// Prettier also formats the code in a fence, and markdownlint its tabs.
	if (type === 'fence') return `${info} ${content.replace(/[\s'"`\\;,()|]+/g, '').toLowerCase()}`;
	return `${type} ${tag} ${content}`;
}

function format1Hash(markdown: string): string {
	const parts = parser()
		.outline(markdown)
		.map(({ type, tag, info, content }) =>
			type === 'inline'
				? untargeted(withWikilinks(unpinned(content), ''))
						.replace(/\s{2,}|[^\S ]/g, ' ')
						.replace(/ ?\| ?/g, '|')
						.replace(/-{4,}/g, '---')
				: `${type} ${tag} ${info} ${content}`,
		);
	return shortHash(parts.join('\n'));
}
