import { Failure } from '../base/failure';
import { pacer } from '../host/pacer';
import { withWikilinks } from '../render/link-style';
import { withLock } from '../vault/lock';
import { Notebook } from '../vault/notebook';
import { settled, type Verdict, type Versions, versionsIn } from '../vault/review';
import { Scribe } from '../vault/scribe';
import { State } from '../vault/state';
import { UndoLog } from '../vault/undo/log';
import type { Workspace } from './events';

export interface SectionToReview extends Versions {
	/** A vault path. */
	note: string;
}

/** The edited sections of a wiki that have fallen behind its code. */
export async function sectionsToReview({ vault, host }: Workspace, wiki: string): Promise<SectionToReview[]> {
	const { notes } = await Notebook.of(vault, wiki, pacer(host.clock));
	return [...notes.values()]
		.filter(({ trailer, isLocked }) => trailer.review && !isLocked)
		.flatMap(({ path, text }) => versionsIn(text, path).map((versions) => ({ note: path, ...versions })));
}

export function settleSection(
	workspace: Workspace,
	wiki: string,
	shown: SectionToReview,
	verdict: Verdict,
): Promise<void> {
	const { note } = shown;
	return withLock(workspace, wiki, async (vault) => {
		const head = { at: workspace.host.clock.now(), wiki, isErrand: true };
		// Left unfinished, verdicts in a row are one run, and one undo brings back every replaced text.
		const log = verdict === 'new' ? new UndoLog(new State(vault, wiki), head, () => 'review') : undefined;
		const scribe = new Scribe(vault, undefined, undefined, log);
		await scribe.edit(note, await scribe.read(note), (text) => text && settled(text, note, shown, verdict));
		await log?.end(false);
		if (!scribe.hasChanged) throw new Failure(`${note} has changed since it was shown; compare it again.`);
	});
}

export const titleOf = ({ heading }: Versions): string => heading || 'The opening';

/** What stands in place of a new version where there is none. */
export function absenceOf({ offered }: Versions): string | undefined {
	if (offered === null) return 'Its code has changed. A refresh with a model writes a new version.';
	return offered === '' ? 'A refresh would leave this section out.' : undefined;
}

/** A version as it reads, less the heading that both share and the targets of its links. */
export function readable(text: string): string {
	return withWikilinks(text, '')
		.replace(/^## .*\n+/, '')
		.replace(/\[\[[^[\]|\n]*\|([^[\]\n]*)\]\]/g, '$1');
}
