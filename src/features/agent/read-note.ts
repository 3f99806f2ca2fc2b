import { distance } from 'fastest-levenshtein';
import { nameOf } from '../../base/vault-path';
import { rankBy } from '../../base/collections';
import { InputFailure } from '../../base/failure';
import { unescapeScripts } from '../../render/escape';
import { withWikilinks } from '../../render/link-style';
import type { Project } from '../../run/project';
import { maskSecrets } from '../../source/secrets';
import { BREADCRUMBS } from '../../vault/note-sections';
import { parseNote, userText } from '../../vault/note-text';
import { feedbackFor } from '../../wiki/requests';

/** A note as it reads, with secrets masked. */
export interface NoteToRead {
	id: string;
	title: string;
	/** A vault path. */
	note: string;
	text: string;
	/** What the user wrote in it, and their corrections and answers. */
	ownWords: string[];
}

const SUGGESTED = 5;

/** Links become their words, which is a third of the tokens. */
const plainMarkdown = (text: string, path: string) =>
	maskSecrets(unescapeScripts(withWikilinks(text, path)))
		.replace(/\[\[[^\]|\n]*?\\?\|([^\]\n]*)\]\]/g, '$1')
		.replace(/\[([^\]\n]+)\]\(https?:[^)\s]+\)/g, '$1')
		.replace(/^ *%%\{init.*\n/gm, '');

/** Only the wiki's own notes, so no other note of the vault can be named. */
export function noteToRead(id: string, { noteIndex, contents, wiki }: Project): NoteToRead | undefined {
	const stored = noteIndex.notes.get(id);
	if (!stored) return undefined;
	const note = parseNote(stored.text, stored.path);
	const { corrections, answers } = feedbackFor(id, wiki.choices.requests);
	const body = note.chunks
		.filter((chunk) => !chunk.isTrailer && chunk.id !== BREADCRUMBS)
		.map(({ text }) => text);
	return {
		id,
		title: contents.titleOf(id),
		note: stored.path,
		text: plainMarkdown(body.join('\n\n'), stored.path),
		ownWords: [userText(note), ...corrections, ...answers]
			.filter(Boolean)
			.map((words) => plainMarkdown(words, stored.path)),
	};
}

/** The id of a note, by its id, its path, its title or its code. Fails with the nearest titles. */
export function idOfNote(typed: string, project: Project): string {
	const { noteIndex, contents, folder } = project;
	const wanted = typed
		.trim()
		.replace(/^\[\[|\|.*|\]\]$/g, '')
		.replace(/\.md$/, '');
	const ids = [...noteIndex.notes.keys()];
	const named = (id: string) => [
		contents.titleOf(id),
		nameOf(contents.pathOf(id)).replace(/\.md$/, ''),
		id.replace(/^\w+:/, ''),
	];
	const ofCode =
		project.wiki.codebase.place(wanted) && contents.target({ type: 'reference', id: wanted }, '').path;
	const found =
		ids.find(
			(id) =>
				id === wanted || [ofCode, `${wanted}.md`, `${folder}/${wanted}.md`].includes(contents.pathOf(id)),
		) ?? ids.find((id) => named(id).some((name) => name.toLowerCase() === wanted.toLowerCase()));
	if (found) return found;
	const nearest = rankBy(
		ids,
		(id) => -Math.min(...named(id).map((name) => distance(name.toLowerCase(), wanted.toLowerCase()))),
	).slice(0, SUGGESTED);
	throw new InputFailure(
		`${project.wiki.project} has no note "${typed}"; the nearest are ${nearest.join(', ')}.`,
	);
}
