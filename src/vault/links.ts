import { join } from 'pathe';
import { groupBy } from '../base/collections';
import { folded, folderOf, nameOf } from '../base/vault-path';
import { decoded, relativeAddress } from '../render/link-style';
import { parser } from '../render/parser';

// Links as a person may have written them, of either kind, with their places in the note.

const INERT = /\\[^\w\s|]|(`+)(?!`)(?:(?!\n\s*\n)[^])*?(?<!`)\1(?!`)|<!--[^]*?-->/g;
const WIKILINK = /!?\[\[(?<target>[^[\]|\n]+?)(?:\\?\|(?<label>[^[\]\n]*))?\]\]/dg;
const MARKDOWN_LINK =
	/!?\[(?<label>[^[\]\n]*)\]\(\s*(?:<(?<angled>[^<>\n]*)>|(?<target>(?:[^\n()]|\([^\n()]*\))*?))(?:\s+"[^"\n]*")?\s*\)/dg;

export interface Span {
	start: number;
	end: number;
}

export interface Link extends Span {
	isWikilink: boolean;
	/** As written, with any heading. */
	target: string;
	targetAt: Span;
	label?: string;
}

/** The text at its own length, with code, comments and escapes blanked out. */
export function liveText(text: string): string {
	const blank = (part: string) => part.replace(/[^\n]/g, '\0');
	const lines = text.split('\n');
	if (/```|~~~|^(?: {4}|\t)/m.test(text)) {
		for (const { type, map } of parser().outline(text.replace(/\r(?!\n)/g, ' '))) {
			if (!map || (type !== 'fence' && type !== 'code_block')) continue;
			for (let line = map[0]; line < Math.min(map[1], lines.length); line++)
				lines[line] = '\0'.repeat(lines[line]?.length ?? 0);
		}
	}
	return lines.join('\n').replace(INERT, blank);
}

export function linksIn(text: string, live = liveText(text)): Link[] {
	const wikilinks = [...live.matchAll(WIKILINK)];
	const others = live.includes('](') ? [...live.matchAll(MARKDOWN_LINK)] : [];
	return [...wikilinks, ...others]
		.map((match, index): Link => {
			const { angled, target = angled ?? [0, 0], label } = match.indices?.groups ?? {};
			return {
				start: match.index,
				end: match.index + match[0].length,
				isWikilink: index < wikilinks.length,
				target: text.slice(...target),
				targetAt: { start: target[0], end: target[1] },
				label: label && text.slice(...label),
			};
		})
		.sort((a, b) => a.start - b.start);
}

/** The file that a link names, as it spells it. Undefined for an address, and for a heading of the same note. */
export function fileNamedBy({ isWikilink, target }: Link): string | undefined {
	if (!isWikilink && /^(?:[a-z][\w+.-]*:|\/\/|www\.|https?\/)/i.test(target)) return undefined;
	const [file = ''] = target.split('#');
	return (isWikilink ? file : decoded(file)).trim() || undefined;
}

/** Any text with its addresses decoded, so that a file's name can be looked for in it. */
export const withAddressesDecoded = (text: string): string => text.replace(/(?:%[\da-f]{2})+/gi, decoded);

/** Replaces spans that do not overlap. */
export function spliced(text: string, changes: (Span & { text: string })[]): string {
	return [...changes]
		.sort((a, b) => b.start - a.start)
		.reduce((whole, change) => whole.slice(0, change.start) + change.text + whole.slice(change.end), text);
}

/** The change that points a link in the note at `from` to the file at `to`. */
export function pointedAt(link: Link, from: string, to: string): Span & { text: string } {
	const heading = /#.*/.exec(link.target)?.[0] ?? '';
	const file = link.isWikilink ? to.replace(/\.md$/, '') : relativeAddress(from, to);
	return { ...link.targetAt, text: file + heading };
}

/** Finds what a link leads to, as Obsidian does. */
export class LinkResolver {
	private readonly byName: Map<string, string[]>;
	private readonly byPath: Map<string, string[]>;

	constructor(paths: Iterable<string>) {
		const all = [...paths];
		this.byName = groupBy(all, (path) => folded(nameOf(path)));
		this.byPath = groupBy(all, folded);
	}

	/** `file` is as a link in the note at `from` names it. */
	resolve(file: string, from: string): string | undefined {
		for (const name of [`${file}.md`, file].map(folded)) {
			const namesakes = this.byName.get(nameOf(name)) ?? [];
			const at = (path: string) => this.byPath.get(path)?.[0];
			const beside = at(join('/', folded(folderOf(from)), name).slice(1));
			const found = /^\.\.?\//.test(name)
				? beside
				: (at(name.replace(/^\//, '')) ??
					beside ??
					namesakes.filter((own) => folded(own).endsWith(`/${name}`)).sort((a, b) => a.length - b.length)[0]);
			if (found) return found;
		}
		return undefined;
	}
}

/**
 * Has a note's links follow files that moved. `from` and `to` are the note's own paths before and after, and
 * `resolver` knows the vault as it was before.
 */
export function following(
	text: string,
	[from, to]: [string, string],
	moves: ReadonlyMap<string, string>,
	resolver: LinkResolver,
): string {
	const changes = linksIn(text).flatMap((link) => {
		const file = fileNamedBy(link);
		const target = file && resolver.resolve(file, from);
		if (!target || (!moves.has(target) && (link.isWikilink || from === to))) return [];
		return pointedAt(link, to, moves.get(target) ?? target);
	});
	return spliced(text, changes);
}
