import { shortHash } from '../base/hash';
import { withWikilinks } from '../render/link-style';
import { parser } from '../render/parser';
import { findTrailer, type Trailer } from './trailer';

export const BREADCRUMBS = 'crumbs';

const FRONTMATTER = /^---[ \t]*\n((?:[^]*?\n)??)---[ \t]*(?:\n|$)/;
const LINK_TARGET = /\[\[[^[\]|\n]*\|/g;
const PINNED_COMMIT = /(\/(?:blob|src)\/)[0-9a-f]{40}(?=\/)/g;

/** A heading and its text, what stands before the first heading, or the trailer's place. */
export interface Chunk {
	text: string;
	heading: string;
	/** Set once it is known to be a section of ours. */
	id?: string;
	isEdited?: boolean;
	isTrailer?: boolean;
}

export interface Note {
	/** Null where there is none. */
	frontmatter: string | null;
	chunks: Chunk[];
	trailer?: Trailer;
}

export const TRAILER_PLACE: Chunk = { text: '', heading: '', isTrailer: true };

export function normalised(text: string): string {
	return text.replace(/^\uFEFF/, '').replace(/\r\n?/g, '\n');
}

export function frontmatterOf(text: string): string | null {
	return FRONTMATTER.exec(normalised(text))?.[1] ?? null;
}

/** A note that differs from another only in the commit that its quotes link to is the same note. */
export const unpinned = (text: string): string => text.replace(PINNED_COMMIT, '$1');

/** Obsidian rewrites the target of a link when its note moves. */
export const untargeted = (text: string): string => text.replace(LINK_TARGET, '[[');

/** Of the parsed blocks, so that spacing, list marks, a table's padding and the style of links do not count. */
export function sectionHash(markdown: string): string {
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

/** Splits a note, and tells the sections that we wrote from the user's. */
export function parseNote(raw: string, path: string): Note {
	const text = normalised(raw);
	const head = FRONTMATTER.exec(text);
	const body = text.slice(head?.[0].length ?? 0);
	const found = findTrailer(body, path);
	const crumbs = found?.trailer.sections.find(([id]) => id === BREADCRUMBS)?.[1];
	// The trailer keeps its place, so that what the user adds after it is no edit of the last section.
	const chunks = found
		? [
				...split(body.slice(0, found.start), crumbs),
				{ ...TRAILER_PLACE },
				...split(body.slice(found.end), crumbs),
			]
		: [...split(body, crumbs), { ...TRAILER_PLACE }];
	if (found) identify(chunks, found.trailer);
	return { frontmatter: head?.[1] ?? null, chunks, trailer: found?.trailer };
}

function split(body: string, crumbs: string | undefined): Chunk[] {
	const lines = body.split('\n');
	const tokens = parser().outline(body);
	const starts = [{ line: 0, heading: '' }];
	for (const [index, { type, tag, level, map }] of tokens.entries()) {
		if (level > 0 || !map) continue;
		const isHeaded = starts.some(({ heading }) => heading !== '');
		if (type === 'heading_open' && (tag === 'h2' || (tag === 'h1' && isHeaded))) {
			starts.push({ line: map[0], heading: tokens[index + 1]?.content || ' ' });
		} else if (
			type === 'paragraph_open' &&
			!isHeaded &&
			crumbs === sectionHash(lines.slice(...map).join('\n'))
		) {
			starts.push({ line: map[0], heading: '' }, { line: map[1], heading: '' });
		}
	}
	return starts
		.map(({ line, heading }, index) => ({
			heading,
			text: lines
				.slice(line, starts[index + 1]?.line)
				.join('\n')
				.replace(/^\s*\n|\s+$/g, ''),
		}))
		.filter(({ text }) => text !== '');
}

function identify(chunks: Chunk[], { sections }: Trailer): void {
	const hashes = new Map(
		chunks.filter((chunk) => !chunk.isTrailer).map((chunk) => [chunk, sectionHash(chunk.text)]),
	);
	const unmatched = sections.filter(([id, hash]) => {
		const same = chunks.find((chunk) => !chunk.id && hashes.get(chunk) === hash);
		if (same) same.id = id;
		return !same;
	});
	// Text with no heading is the lead only where the lead stood: after the crumbs, and before the trailer.
	const from = chunks.findIndex(({ id }) => id === BREADCRUMBS) + 1;
	const opening = chunks.slice(from, from + 1);
	for (const [id, , heading] of unmatched.filter(([id]) => id !== BREADCRUMBS)) {
		const edited = (heading ? chunks : opening).find(
			(chunk) => !chunk.id && !chunk.isTrailer && chunk.heading === heading,
		);
		if (edited) Object.assign(edited, { id, isEdited: true });
	}
}

export function noteText(frontmatter: string | null, chunks: Chunk[], trailer: string): string {
	const body = chunks.map((chunk) => (chunk.isTrailer ? trailer : chunk.text)).join('\n\n');
	return `${frontmatter === null ? '' : `---\n${frontmatter}---\n`}${body}\n`;
}

/** What a person wrote in a note of ours. */
export function userText({ chunks }: Note): string {
	return chunks
		.filter(({ id, isEdited }) => !id || isEdited)
		.map(({ text }) => text)
		.join('\n')
		.trim();
}
