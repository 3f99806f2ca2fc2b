import { Failure } from '../base/failure';
import { pacer } from '../host/pacer';
import { withLock } from '../vault/lock';
import { NoteIndex } from '../vault/note-index';
import { type ReviewChoice, withSectionResolved, type Versions, versionsIn } from '../vault/review';
import { State } from '../vault/state';
import { lastRunIn, UndoLog } from '../vault/undo/log';
import { VaultWriter } from '../vault/vault-writer';
import type { Workspace } from '../vault/workspace';

export interface SectionToReview extends Versions {
	/** A vault path. */
	note: string;
}

/** The edited sections of a wiki that have fallen behind its code. */
export async function sectionsToReview({ vault, host }: Workspace, wiki: string): Promise<SectionToReview[]> {
	const { notes } = await NoteIndex.of(vault, wiki, pacer(host.clock));
	return [...notes.values()]
		.filter(({ trailer, isLocked }) => trailer.review && !isLocked)
		.flatMap(({ path, text }) => versionsIn(text, path).map((versions) => ({ note: path, ...versions })));
}

export function resolveSection(
	workspace: Workspace,
	wiki: string,
	shown: SectionToReview,
	verdict: ReviewChoice,
): Promise<void> {
	const { note } = shown;
	return withLock(workspace, wiki, async (vault) => {
		const state = new State(vault, wiki);
		const earlier = await lastRunIn(state);

		const head = { at: workspace.host.clock.now(), wiki, isErrand: true, earlier };
		// Left unfinished, verdicts in a row are one run, and one undo brings back every replaced text.
		const log = verdict === 'new' ? new UndoLog(state, head, () => 'review') : undefined;
		const writer = new VaultWriter(vault, undefined, undefined, log);
		await writer.update(note, (text) => text && withSectionResolved(text, note, shown, verdict));
		await log?.end(false);
		if (!writer.hasChanged) throw new Failure(`${note} has changed since it was shown; compare it again.`);
	});
}
