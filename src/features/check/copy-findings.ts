import { nameOf } from '../../base/vault-path';
import { linesOnlyIn } from '../../vault/copies';
import type { NoteIndex } from '../../vault/note-index';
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
