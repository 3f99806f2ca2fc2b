import { codeSpan } from '../render/escape';
import { type Link, linksIn, liveText, type Span } from './links';
import { frontmatterOf } from './note-text';

/** With the usual slips of the finger. */
const SCHEME = /^(?:h+t+p+|t+p)(s?)(?::+\/*|\/\/)|^(?=www\.)/i;
const BARE = /\b(?:h+t+p+|ttp)s?(?::\/|\/\/)[^\s<>"\0]*/gi;
const HOST = /^(?:[\w-]+\.)*[\w-]+\.?$|^\[/;

export interface Address extends Span {
	url: string;
	/** Absent for a bare one. */
	link?: Link;
}

/** What is meant to be a web address in a note's body. */
export function addressesIn(text: string): Address[] {
	const live = liveText(text);
	const body = frontmatterOf(text)?.length ?? 0;
	const links = linksIn(text, live).filter(({ start }) => start >= body);
	const linked = links.flatMap((link): Address[] =>
		!link.isWikilink && SCHEME.test(link.target) ? [{ ...link.targetAt, url: link.target, link }] : [],
	);
	const bare = [...live.matchAll(BARE)].flatMap(({ index: start, 0: found }): Address[] => {
		const url = found.replace(found.includes('(') ? /[.,;:!?*_'\]|]+$/ : /[.,;:!?*_')\]|]+$/, '');
		const isInLink = links.some((link) => link.start <= start && start < link.end);
		// A scheme alone, as in "use https://", is a word.
		return isInLink || start < body || /^\w+[:/]+$/.test(found)
			? []
			: [{ start, end: start + url.length, url }];
	});
	return [...linked, ...bare];
}

export function isWellFormed(url: string): boolean {
	if (!/^https?:\/\/[^\s/]\S*$/i.test(url)) return false;
	try {
		return HOST.test(new URL(url).hostname);
	} catch {
		return false;
	}
}

/** The same for two spellings of one page's address. */
export const pageOf = (url: string): string => url.replace(/\/?(?:#.*)?$/, '');

export function fixedAddress({ url, link, start, end }: Address): Span & { text: string } {
	const guess = url
		.trim()
		.replace(SCHEME, (scheme, secure: string) => (scheme && !secure ? 'http://' : 'https://'))
		.replaceAll(' ', '%20');
	if (isWellFormed(guess)) return { start, end, text: guess };
	if (!link) return { start, end, text: codeSpan(url) };
	return { start: link.start, end: link.end, text: `${link.label} (${codeSpan(url)})`.trim() };
}
