import { shortened } from '../plan/source-changes';
import { NEEDS_REVIEW } from '../vault/merge';
import type { StoredNote } from '../vault/note-index';
import { valueHash } from '../vault/properties';
import type { Page } from '../wiki/page';
import { FACTS_VERSION, type Stamp } from '../wiki/prose';
import { recordedIn } from './changes';
import type { Project } from './project';

type Parts = Pick<Project, 'wiki' | 'noteIndex' | 'prose' | 'staleness'>;

/**
 * Stamps hash derived facts. Where an earlier version derived them, prose stays current unless its code has changed.
 * It gives the new inputs of each such passage.
 */
export function upgradeProse(
	pages: Page[],
	{ wiki, noteIndex, prose, staleness }: Parts,
): Project['upgraded'] {
	const upgraded = new Map<string, Stamp['inputs']>();
	let isSame: ((path?: string) => boolean) | undefined;
	for (const { id, passages } of pages) {
		for (const passage of passages) {
			const stamp = prose.get(passage.id)?.stamp;
			if (!stamp || (stamp.facts ?? 1) >= FACTS_VERSION) continue;
			isSame ??= sameCode({ wiki, noteIndex });
			const inputs = wasStale(noteIndex.notes.get(id))
				? stamp.inputs
				: staleness.carriedOver(passage, stamp.inputs, isSame);
			prose.upgrade(passage.id, inputs);
			upgraded.set(passage.id, inputs);
		}
	}
	return upgraded;
}

/** Whether a file is as it was at the last run; with no path, whether all are. */
function sameCode({ wiki, noteIndex }: Pick<Parts, 'wiki' | 'noteIndex'>): (path?: string) => boolean {
	const recorded = recordedIn(noteIndex);
	const matches = (path: string) =>
		recorded.get(path)?.[1] === shortened(wiki.codebase.file(path)?.hash ?? '');
	const isAllSame = [...recorded.keys()].every(matches);
	// In a source that is otherwise untouched, a new file is one that we did not read before.
	return (path) => isAllSame || (path !== undefined && matches(path));
}

/** A note with edits to review keeps the status that it would have without them. */
function wasStale(note?: StoredNote): boolean {
	const { review, props } = note?.trailer ?? {};
	return review ? review.status === NEEDS_REVIEW : props?.status === valueHash(NEEDS_REVIEW);
}
