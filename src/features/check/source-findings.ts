import { unique } from '../../base/collections';
import { LEVEL_IN } from '../../plan/reader-inputs';
import { sourceChanges } from '../../run/changes';
import { isLeftover } from '../../vault/leftovers';
import { type Draft, merge } from '../../vault/merge';
import type { StoredNote } from '../../vault/note-index';
import { sidesOf } from '../../vault/conflicts';
import { normalised, parseNote } from '../../vault/note-text';
import { sectionHash } from '../../vault/section-hash';
import { findTrailer } from '../../vault/trailer';
import type { WikiFinding } from '../../wiki/finding';
import { parseId } from '../../wiki/ids';
import type { Page } from '../../wiki/page';
import { PAGE_KINDS } from '../../wiki/page-kinds';
import type { DraftedWiki } from './drafted-wiki';

/** Where the notes and the source have come apart. `withDeadLinks` differ from their drafts for that alone. */
export async function sourceFindings(
	expected: DraftedWiki,
	withDeadLinks: Set<string>,
): Promise<WikiFinding[]> {
	const { project, drafts, hasProse, pace } = expected;
	const { contents, wiki, noteIndex, renames } = project;
	const findings: WikiFinding[] = contents.unplanned
		.filter((note) => !note.isLocked && !isLeftover(note))
		.map(({ path, trailer: { id } }) => ({
			kind: 'source-gone',
			note: path,
			text: `${subjectOf(id)} is no longer part of the wiki.`,
			remedy: { page: id },
		}));
	for (const page of contents.pages) {
		const [note, draft] = [contents.stored(page.id), drafts.get(page.id)];
		const at = { note: note?.path ?? contents.pathOf(page.id), remedy: { page: page.id } };
		if (!note && draft && PAGE_KINDS[page.type].expects === 'code')
			findings.push({ ...at, kind: 'no-note', text: subjectOf(page.id), repair: needsProse(page) });
		if (!note || !draft || note.isLocked) continue;
		const isStale = hasStaleProse(page, expected);
		const change = changeIn(note, draft, withDeadLinks.has(note.path));
		const text = [change, isStale && 'Its prose was written for code that has changed.'].filter(Boolean);
		if (text.length > 0)
			findings.push({
				...at,
				kind: 'source-changed',
				text: text.join(' '),
				repair: isStale ? 'model' : 'free',
			});
		await pace();
	}
	// A file that gets no note of its own is a row in its module's.
	for (const path of sourceChanges(wiki, noteIndex, renames, contents).added) {
		const page = wiki.modules.of(path)?.id;
		if (
			page &&
			contents.stored(page) &&
			!findings.some(({ kind, text }) => kind === 'no-note' && text === path)
		)
			findings.push({ kind: 'no-note', note: contents.pathOf(page), text: path, remedy: { page } });
	}
	return findings;

	function needsProse({ id, passages }: Page): WikiFinding['repair'] {
		return hasProse && passages.length > 0 && !contents.stamp(id) ? 'model' : 'free';
	}
}

function subjectOf(id: string): string {
	const named = parseId(id);
	if (named.type !== 'code') return `The ${named.type} ${named.name}`;
	return named.symbol ? `${named.symbol} in ${named.path}` : named.path;
}

/** Prose that was written for another level of the reader's is still true of the code. */
function hasStaleProse({ passages }: Page, { project: { contents, staleness } }: DraftedWiki): boolean {
	return passages.some(
		(passage) =>
			contents.stamp(passage.id) &&
			staleness.changed(passage).some((key) => key !== 'reader' && !key.startsWith(LEVEL_IN)),
	);
}

/** By the trailer that a build would leave, which passes over spacing, links' paths and the user's own text. */
function changeIn(note: StoredNote, draft: Draft, hasDeadLinks: boolean): string | undefined {
	if (note.formerId && note.formerId !== draft.id)
		return `${subjectOf(note.formerId)} is now ${subjectOf(draft.id)}.`;
	if (sidesOf(normalised(note.text))) return 'It has merge conflicts.';
	const { text } = merge(note.text, draft, note.path);
	const [was, next] = [note.trailer, text === note.text ? undefined : findTrailer(text, note.path)?.trailer];
	if (!next) return undefined;
	// An untouched section of format 1 gets a new hash for the same text.
	const hashes = new Map(
		parseNote(note.text, note.path).chunks.flatMap(({ id, isEdited, text }) =>
			id && !isEdited ? [[id, sectionHash(text)] as const] : [],
		),
	);
	const before = was.sections.map(([id, hash, heading]) => [id, hashes.get(id) ?? hash, heading] as const);
	const records = [before, next.sections].map((sections) => sections.map((record) => JSON.stringify(record)));
	const differing = [...before, ...next.sections].filter(
		(record) => !records.every((own) => own.includes(JSON.stringify(record))),
	);
	const offered = next.review?.sections.filter(([id]) => !was.review?.sections.some(([own]) => own === id));
	const headings = unique([
		...(hasDeadLinks ? [] : differing.map(([, , heading]) => heading)),
		...(offered ?? []).map(([id]) => was.sections.find(([own]) => own === id)?.[2] ?? ''),
	]);
	if (headings.length > 0)
		return `Out of date: ${headings.map((heading) => heading || 'the opening').join(', ')}.`;
	return JSON.stringify(was.code) === JSON.stringify(next.code) ? undefined : 'Its code has changed.';
}
