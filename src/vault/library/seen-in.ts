import { conceptId } from '../../wiki/ids';
import { withWikilinks } from '../../render/link-style';
import { parser, WIKILINK } from '../../render/parser';
import { isLocked } from '../merge';
import { type Chunk } from '../note-sections';
import { normalised, noteText, parseNote } from '../note-text';
import { asFormatted, isHashOf, sectionHash } from '../section-hash';
import { mergeProperties } from '../properties';
import { findTrailer, FORMAT, trailerText } from '../trailer';
import type { Concept } from './concepts';

const HEADING = 'Seen In';

const isSeenIn = ({ heading }: Chunk) => heading.trim().toLowerCase() === HEADING.toLowerCase();

/** The lines of each item in a section's list. */
function itemsIn(text: string): { start: number; end: number; text: string }[] {
	const lines = text.split('\n');
	return parser()
		.outline(text)
		.flatMap(({ type, level, map }) => {
			if (type !== 'list_item_open' || level !== 1 || !map) return [];
			const item = lines
				.slice(...map)
				.join('\n')
				.trimEnd();
			return { start: map[0], end: map[0] + item.split('\n').length, text: item };
		});
}

/** `[[…/shop/_shop_overview|shop]]` names the project by its folder, and a bare link by the note. */
function projectOf(item: string): string | undefined {
	const [target = '', label] = [...withWikilinks(item, '').matchAll(WIKILINK)][0]?.[1]?.split('|') ?? [];
	const [name = '', folder] = target.split('/').reverse();
	return folder ?? /^_(.+)_overview$/.exec(name)?.[1] ?? label ?? (name || undefined);
}

/** For each project that a concept's page lists, how it is used there. */
export function usesSeenIn(text: string, path: string): Map<string, string> {
	const items = itemsIn(withWikilinks(parseNote(text, path).chunks.find(isSeenIn)?.text ?? '', path));
	return new Map(
		items.flatMap((item) => {
			const project = projectOf(item.text);
			const use = item.text.slice(item.text.indexOf(']]') + 2).replace(/^[\s—–:-]+/, '');
			return project
				? [[project, use.replace(WIKILINK, (_, link: string) => link.split('|').at(-1) ?? '')]]
				: [];
		}),
	);
}

/** Any note but a concept's page stays as it is. */
export function withoutOurSeenIn(text: string, path: string): string {
	return findTrailer(text, path)?.trailer.seen ? syncSeenIn(text, { path, slug: '' }, new Map()) : text;
}

/** Keeps our line for each project under "Seen In". Any other line, and one of ours that was edited, stays. */
export function syncSeenIn(
	text: string,
	{ path, slug }: Pick<Concept, 'path' | 'slug'>,
	wanted: Map<string, string>,
): string {
	const { frontmatter, chunks, trailer } = parseNote(text, path);
	const seen = new Map(trailer?.seen);
	if (isLocked(text) || (seen.size === 0 && wanted.size === 0)) return text;
	let section = chunks.find(isSeenIn);
	if (!section) {
		section = { heading: HEADING, text: `## ${HEADING}` };
		chunks.splice(
			chunks.findIndex(({ isTrailer }) => isTrailer),
			0,
			section,
		);
	}

	// Those that are gone come first: after a rename, Obsidian has pointed the old line at the new name.
	const gone = [...seen.keys()].filter((project) => !wanted.has(project));
	for (const project of [...gone, ...[...wanted.keys()].sort()]) {
		const [lines, items] = [section.text.split('\n'), itemsIn(section.text)];
		// Another mark would begin a second list.
		const line = wanted.get(project)?.replace(/^-/, /^[*+]/.exec(items[0]?.text ?? '')?.[0] ?? '-');
		const ours = items.find((item) => isHashOf(seen.get(project), item.text));
		if (ours)
			lines.splice(ours.start, ours.end - ours.start, ...(line ? [asFormatted(line, ours.text)] : []));
		else if (line && !items.some((item) => projectOf(item.text) === project)) {
			const place = items.find((item) => (projectOf(item.text) ?? '') > project)?.start ?? items.at(-1)?.end;
			lines.splice(place ?? lines.length, 0, ...(place === undefined ? ['', line] : [line]));
		}
		if (line) seen.set(project, sectionHash(line));
		else seen.delete(project);
		section.text = lines.join('\n').trimEnd();
	}

	const isUnused = itemsIn(section.text).length === 0;
	const { unused, ...props } = trailer?.props ?? {};
	const flagged = mergeProperties(frontmatter, isUnused ? { unused: true } : {}, unused ? { unused } : {});
	const next = noteText(
		flagged.frontmatter,
		chunks.filter((chunk) => chunk !== section || chunk.text.includes('\n')),
		trailerText({
			v: FORMAT,
			id: conceptId(slug),
			sections: [],
			...trailer,
			path,
			props: { ...props, ...flagged.hashes },
			seen: [...seen].sort(),
		}),
	);
	return next === normalised(text) ? text : next;
}
