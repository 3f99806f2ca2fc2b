import { unique } from '../../base/collections';
import { nameOf } from '../../base/vault-path';
import { withoutOurSeenIn } from '../../vault/library/seen-in';
import type { NoteIndex, StoredNote } from '../../vault/note-index';
import { frontmatterOf, parseNote, userText } from '../../vault/note-text';
import { ownProperties } from '../../vault/properties';
import { plainInline } from '../../vault/section-hash';
import type { WikiFinding } from '../../wiki/finding';

const MAX_LINES = 5;
const MAX_LINE_LENGTH = 300;
/** As Dropbox, Syncthing, Nextcloud and Obsidian Sync name theirs. */
const CONFLICT_COPY = /conflict/i;

/** Copies that a sync service left, or that hold words which their note lacks. Any other is the user's business. */
export function copyFindings({ ownership: { copies, originals }, empty }: NoteIndex): WikiFinding[] {
	return copies.flatMap((copy): WikiFinding[] => {
		const { id, path: written } = copy.trailer;
		const original = originals.get(id) ?? (empty.includes(written) ? { path: written, text: '' } : undefined);
		if (!original || copy.isLocked) return [];
		const lines = linesOnlyIn(copy, original.text);
		const isConflict = CONFLICT_COPY.test(nameOf(copy.path)) && !CONFLICT_COPY.test(nameOf(original.path));
		if (lines.length === 0 && !isConflict) return [];
		const shown = lines.slice(0, MAX_LINES).map((line) => `“${line.slice(0, MAX_LINE_LENGTH)}”`);
		const words =
			lines.length === 0
				? 'It has no words of yours that the note lacks.'
				: `Only the copy has ${shown.join(', ')}${lines.length > MAX_LINES ? ' and more' : ''}.`;
		return [{ kind: 'copy', note: copy.path, text: `A copy of ${original.path}. ${words}`, repair: 'none' }];
	});
}

function linesOnlyIn({ text, path, trailer }: StoredNote, original: string): string[] {
	const note = parseNote(withoutOurSeenIn(text, path), path);
	const known = new Set(original.split(/\r?\n/).map((line) => plainInline(line.trim())));
	const own = `${userText(note)}\n${ownProperties(frontmatterOf(text), trailer.props)}`;
	return unique(own.split('\n').map((line) => line.trim())).filter(
		(line) => /[\p{L}\p{N}]/u.test(line) && !known.has(plainInline(line)),
	);
}
