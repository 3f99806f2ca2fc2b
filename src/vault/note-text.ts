import { LINT_COMMENT } from '../base/trailer-syntax';
import { sidesOf } from './conflicts';
import { BREADCRUMBS, type Chunk, identify, split } from './note-sections';
import { ownProperties, readProperties, valueHash } from './properties';
import { findTrailer, type Trailer } from './trailer';

const FRONTMATTER = /^---[ \t]*\n((?:[^]*?\n)??)---[ \t]*(?:\n|$)/;
/** markdownlint takes the underscores of `[[__init__.py]]` for emphasis, and "fixes" them. */
const FRAGILE_LINK = /\[\[[^\]\n]*_(?![\p{L}\p{N}])/u;
const OTHER_BRANCH = 'Properties from the other branch';

export interface Note {
	/** Null where there is none. */
	frontmatter: string | null;
	chunks: Chunk[];
	trailer?: Trailer;
	/** The id on the other side of a merge conflict, where each branch followed another rename. */
	otherId?: string;
}

export const TRAILER_PLACE: Chunk = { text: '', heading: '', isTrailer: true };

export function normalised(text: string): string {
	return text.replace(/^\uFEFF/, '').replace(/\r\n?/g, '\n');
}

export function frontmatterOf(text: string): string | null {
	return FRONTMATTER.exec(normalised(text))?.[1] ?? null;
}

/** Splits a note, and tells the sections that we wrote from the user's. Merge conflicts in a note of ours are resolved. */
export function parseNote(raw: string, path: string): Note {
	const text = normalised(raw);
	const sides = sidesOf(text) ?? [];
	const trailers = sides.flatMap((side) => findTrailer(side, path)?.trailer ?? []);
	if (trailers.length < 2) return parseText(text, path);
	// Git takes what only one branch changed, so each side may hold sections of the other's.
	const records = trailers.flatMap(({ sections }) => sections);
	const [ours, theirs] = sides.map((side) => parseText(side, path, records)) as [Note, Note];
	return withWordsOf(theirs, ours);
}

function parseText(text: string, path: string, records?: Trailer['sections']): Note {
	const head = FRONTMATTER.exec(text);
	const body = text.slice(head?.[0].length ?? 0);
	const found = findTrailer(body, path);
	const sections = records ?? found?.trailer.sections ?? [];
	const breadcrumbs = sections.flatMap(([id, hash]) => (id === BREADCRUMBS ? hash : []));
	// The trailer keeps its place, so that what the user adds after it is no edit of the last section.
	const chunks = [
		...split(body.slice(0, found?.start), breadcrumbs),
		{ ...TRAILER_PLACE },
		...(found ? split(body.slice(found.end), breadcrumbs) : []),
	];
	identify(chunks, sections);
	return { frontmatter: head?.[1] ?? null, chunks, trailer: found?.trailer };
}

/** `note`, with all that a person wrote in the other side of its conflicts. */
function withWordsOf(other: Note, note: Note): Note {
	const { chunks, trailer } = note;
	const disputed = new Set<string>();
	for (const theirs of other.chunks.filter(({ isTrailer }) => !isTrailer)) {
		const own = chunks.find(({ id }) => id && id === theirs.id);
		if (own?.id && own.text !== theirs.text && (own.isEdited || theirs.isEdited)) disputed.add(own.id);
		if ((theirs.id && !theirs.isEdited) || chunks.some(({ text }) => text === theirs.text)) continue;
		if (own) {
			const added = theirs.heading ? theirs.text.replace(/^.*\n*/, '') : theirs.text;
			Object.assign(own, own.isEdited ? { text: `${own.text}\n\n${added}` } : theirs);
		} else if (theirs.heading)
			chunks.splice(
				chunks.findIndex(({ isTrailer }) => isTrailer),
				0,
				{ ...theirs, id: undefined },
			);
		else chunks.push({ ...theirs, id: undefined });
	}
	const props = propsOf(note, other);
	const [mine, yours] = [
		ownProperties(note.frontmatter, props),
		ownProperties(other.frontmatter, propsOf(other, note)),
	];
	if (yours && yours !== mine)
		chunks.push({
			heading: OTHER_BRANCH,
			text: `## ${OTHER_BRANCH}\n\n\`\`\`yaml\n${other.frontmatter}\`\`\``,
		});
	// No text has an empty hash, so the next refresh offers these sections for review.
	const sections = trailer?.sections.map(([id, hash, heading]): Trailer['sections'][number] => [
		id,
		disputed.has(id) ? '' : hash,
		heading,
	]);
	return {
		...note,
		otherId: other.trailer?.id,
		trailer: trailer && sections && { ...trailer, props, sections },
	};
}

/** The hashes of a side's own trailer, but the other's where git took a property from there. */
function propsOf({ frontmatter, trailer }: Note, other: Note): Record<string, string> {
	const values = readProperties(frontmatter) ?? {};
	const taken = Object.entries(other.trailer?.props ?? {}).filter(
		([key, hash]) => valueHash(values[key]) === hash,
	);
	return { ...trailer?.props, ...Object.fromEntries(taken) };
}

export function noteText(frontmatter: string | null, chunks: Chunk[], trailer: string): string {
	const isFragile = trailer && chunks.some(({ text }) => text.includes('_') && FRAGILE_LINK.test(text));
	const end = isFragile ? `${trailer} ${LINT_COMMENT}` : trailer;
	const body = chunks.map((chunk) => (chunk.isTrailer ? end : chunk.text)).join('\n\n');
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
