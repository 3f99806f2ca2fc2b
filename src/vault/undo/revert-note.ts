import { unique } from '../../base/collections';
import { parseId, SETTINGS } from '../../wiki/ids';
import { merge, NEEDS_REVIEW } from '../merge';
import { type Chunk } from '../note-sections';
import { type Note, noteText, parseNote } from '../note-text';
import { sectionHash } from '../section-hash';
import { type Trailer, trailerText } from '../trailer';
import { revertYaml, type Versions } from './revert-data';

const HEADING = 'Its run was undone';
const NOTICE = 'This note is kept because you wrote in it, or because a note of yours links to it.';

/** A section of ours by its id, and any other by its heading and its number among its namesakes. */
function keyed({ chunks }: Note): Map<string, Chunk> {
	const found = new Map<string, Chunk>();
	for (const chunk of chunks) {
		let key = chunk.isTrailer ? 'trailer' : chunk.id ? `ours ${chunk.id}` : `own ${chunk.heading}`;
		while (found.has(key)) key += '\n';
		found.set(key, chunk);
	}
	return found;
}

/** Takes back what a run did to each section and property that the user has not touched since. */
export function revertNote(versions: Versions<string>, path: string): string {
	const [before, after, now] = versions.map((text) => parseNote(text, path)) as Versions<Note>;
	// The user has put another note in its place.
	if (now.trailer && now.trailer.id !== after.trailer?.id) return versions[2];
	const [old, given] = [keyed(before), keyed(after)];
	const kept = [...keyed(now)].flatMap(([key, chunk]): [string, Chunk][] => {
		const [was, made] = [old.get(key), given.get(key)];
		if (!made || was?.text === made.text) return [[key, chunk]];
		const isOurs = chunk.id && !chunk.isEdited;
		const isAsMade = isOurs ? sectionHash(made.text) === sectionHash(chunk.text) : made.text === chunk.text;
		return !isAsMade ? [[key, chunk]] : was ? [[key, was]] : [];
	});
	let place = 0;
	for (const [key, chunk] of old) {
		const found = kept.findIndex(([own]) => own === key);
		if (found >= 0) place = found + 1;
		else if (!given.has(key)) kept.splice(place++, 0, [key, chunk]);
	}

	const chunks = kept.map(([, chunk]) => chunk);
	const frontmatter = revertYaml([before.frontmatter ?? '', after.frontmatter ?? '', now.frontmatter ?? '']);
	const trailer = now.trailer &&
		before.trailer && { ...before.trailer, sections: recordsOf([before, after, now], chunks) };
	return noteText(
		frontmatter || null,
		chunks.filter(({ isTrailer }) => trailer || !isTrailer),
		trailer ? trailerText(trailer) : '',
	);
}

/** Another wiki's run may have written a section since, which must not pass for an edit. */
function recordsOf(notes: Versions<Note>, chunks: Chunk[]): Trailer['sections'] {
	const [old, given, own] = notes.map(
		({ trailer }) => new Map(trailer?.sections.map((record) => [record[0], record])),
	) as Versions<Map<string, Trailer['sections'][number]>>;
	return unique([...old.keys(), ...own.keys()]).flatMap((id) => {
		const isSince = own.get(id)?.[1] !== given.get(id)?.[1];
		const isKept = !old.has(id) && chunks.some((chunk) => chunk.id === id);
		const record = (isSince || isKept ? own : old).get(id);
		return record ? [record] : [];
	});
}

/** A note that the run created, less what the run put in it. */
export function emptied(text: string, path: string): string {
	const { id, record } = parseNote(text, path).trailer ?? {};
	// The user's changes to these would be no use without the rest.
	if (!id || id === SETTINGS || parseId(id).type === 'concept' || record) return text;
	const draft = {
		id,
		properties: { type: 'leftover', status: NEEDS_REVIEW },
		sections: [{ id: 'gone', heading: HEADING, text: `## ${HEADING}\n\n${NOTICE}` }],
		extras: { prose: undefined, card: undefined },
	};
	return merge(text, draft, path).text;
}
