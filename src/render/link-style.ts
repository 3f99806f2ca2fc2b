/** Everything is rendered with wikilinks. This turns such text into relative Markdown links, and back. */
import { dirname, join, relative } from 'pathe';
import { escapeText, linkTarget } from './escape';

export type LinkStyle = 'wikilinks' | 'relative';

/** An escape, a code span or fence, or an embed: whatever looks like a link in these is none. */
const SKIPPED = /\\.|(?<ticks>`+)(?!`)[^]*?(?<!`)\k<ticks>(?!`)|!\[\[[^\n]*?\]\]/.source;
const WIKILINK = /\[\[(?<target>[^[\]|\n]+?)\\?\|(?<label>[^[\]\n]+)\]\]/.source;
const LOCAL_LINK = /\[(?<label>(?:[^[\]\\\n]|\\.)+)\]\((?<target>(?:[^\s():]|\([^\s():]*\))+)\)/.source;

const WIKILINKS = new RegExp(`${SKIPPED}|${WIKILINK}`, 'g');
const LOCAL_LINKS = new RegExp(`${SKIPPED}|${LOCAL_LINK}`, 'g');

/** Any other target is a note's, even `index.html` or the method `Chart.canvas`. The user may rename the map and the base. */
const NO_NOTE =
	/\/(map\.canvas|notes\.base)$|^(?!.*\/(modules|packages|topics)\/).*\.(canvas|base)$|\.excalidraw$/;
const TABLE_ROW = /^[\s>]*(?:[-*+] |\d+\. )?\|/;

type Change = (target: string, label: string, at: number) => string;

function replaceLinks(text: string, links: RegExp, change: Change): string {
	return text.replace(links, (whole, ...rest: unknown[]) => {
		const { target, label = '' } = rest.at(-1) as Record<string, string | undefined>;
		return target === undefined ? whole : change(target, label, rest.at(-3) as number);
	});
}

/** `path` is that of the note which holds the text. */
export function inLinkStyle(text: string, path: string, style: LinkStyle): string {
	return style === 'relative' ? withRelativeLinks(text, path) : withWikilinks(text, path);
}

function withRelativeLinks(text: string, path: string): string {
	return replaceLinks(text, WIKILINKS, (target, label) => {
		const [file = '', ...headings] = target.split('#');
		const address = relativeAddress(path, NO_NOTE.test(file) ? file : `${file}.md`);
		return `[${escapeText(label)}](${[address, ...headings.map(encoded)].join('#')})`;
	});
}

/** The address of a Markdown link in the note at `from` to the file at `to`. */
export function relativeAddress(from: string, to: string): string {
	const way = relative(`/${dirname(from)}`, `/${to}`);
	// Without the dot, a note at that path from the vault's root would capture the link.
	return encoded(way.startsWith('../') ? way : `./${way}`);
}

const encoded = (text: string) => linkTarget(text.replace(/%|&(?=\w+;)/g, encodeURIComponent));

export function withWikilinks(text: string, path: string): string {
	if (!text.includes('](')) return text;
	return replaceLinks(text, LOCAL_LINKS, (target, label, at) => {
		const bar = TABLE_ROW.test(text.slice(text.lastIndexOf('\n', at) + 1, at)) ? '\\|' : '|';
		const words = label.replace(/\\(.)|&amp;/g, (_, escaped?: string) => escaped ?? '&');
		return `[[${linkedFrom(path, target)}${bar}${words}]]`;
	});
}

/** A Markdown link's address as a wikilink's target. One that Obsidian has shortened stays short. */
export function linkedFrom(path: string, address: string): string {
	const target = decoded(address).replace(/\.md(?=#|$)/, '');
	return /^\.\.?\//.test(target) ? join('/', dirname(path), target).slice(1) : target;
}

/** An address that is not well encoded stays as it is. */
export function decoded(address: string): string {
	try {
		return decodeURIComponent(address);
	} catch {
		return address;
	}
}
