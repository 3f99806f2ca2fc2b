import { NEEDS_REVIEW } from './merge';
import { type Chunk } from './note-sections';
import { noteText, parseNote } from './note-text';
import { sectionHash } from './section-hash';
import { mergeProperties } from './properties';
import { trailerText } from './trailer';

/** An edited section whose code has changed. */
export interface Versions {
	section: string;
	/** Empty for the text before the first heading. */
	heading: string;
	yours: string;
	/** What the last run would have written: empty for nothing, and null where it could not know. */
	offered: string | null;
}

export type ReviewChoice = 'yours' | 'new';

/** It needs only the note, so it works with no source and on any device. */
export function versionsIn(text: string, path: string): Versions[] {
	const { chunks, trailer } = parseNote(text, path);
	return (trailer?.review?.sections ?? []).flatMap(([section, offered]) => {
		const chunk = chunks.find(({ id, isEdited }) => id === section && isEdited);
		return chunk ? { section, heading: chunk.heading, yours: chunk.text, offered } : [];
	});
}

/** The note with one section resolved, or as it is if the section is no longer what the user was shown. */
export function withSectionResolved(
	text: string,
	path: string,
	shown: Versions,
	verdict: ReviewChoice,
): string {
	const { frontmatter, chunks, trailer } = parseNote(text, path);
	const open = versionsIn(text, path);
	const { section, offered } = shown;
	const isAsShown = open.some(
		(own) => own.section === section && own.yours === shown.yours && own.offered === offered,
	);
	if (!trailer?.review || !isAsShown || (verdict === 'new' && offered === null)) return text;

	const kept = chunks.flatMap((chunk): Chunk[] =>
		chunk.id !== section || verdict === 'yours' ? [chunk] : offered ? [{ ...chunk, text: offered }] : [],
	);
	const sections = trailer.sections.flatMap((record): typeof trailer.sections => {
		if (record[0] !== section || offered === null) return [record];
		return offered ? [[section, sectionHash(offered), record[2]]] : [];
	});
	const left = trailer.review.sections.filter(
		([id]) => id !== section && open.some((own) => own.section === id),
	);
	const status = left.length > 0 ? NEEDS_REVIEW : trailer.review.status;
	const merged = mergeProperties(frontmatter, { status }, {}, ['status']);
	return noteText(
		merged.frontmatter,
		kept,
		trailerText({
			...trailer,
			props: { ...trailer.props, ...merged.hashes },
			sections,
			review: left.length > 0 ? { ...trailer.review, sections: left } : undefined,
		}),
	);
}
