import type { SourceChanges } from '../../plan/source-changes';
import type { NoteReason, WikiProposal } from '../../run/proposal';
import type { Report } from '../../run/report';
import { type List, tally } from './lists';

// How both fronts put a refresh into words.

/** Null for a new wiki, which has nothing to differ from. */
export function changeTally(changes: SourceChanges | null): string | null {
	if (!changes) return null;
	const files = Object.entries(changes as Record<keyof SourceChanges, unknown[]>);
	return tally(Object.fromEntries(files.map(([how, { length }]) => [how, length]))) || 'None';
}

export function hasChanges({ changes, follows }: WikiProposal): boolean {
	return follows.length + changeLines(changes).length > 0;
}

export function proposalLists({ changes, follows, retries, wiki }: WikiProposal): List[] {
	const retried = retries.map(({ page, reason }) => ({ note: page, why: reason }));
	return [
		['What changed in the source', changeLines(changes)],
		['Notes that follow', reasonLines(follows, wiki)],
		['Pages that failed before, and are tried again', reasonLines(retried, wiki)],
	];
}

export function rewrittenList({ rewritten, wiki }: Report): List {
	return ['What was rewritten, and why', reasonLines(rewritten, wiki)];
}

function changeLines(changes: SourceChanges | null): string[] {
	if (!changes) return [];
	return [
		...(['changed', 'added', 'removed'] as const).flatMap((how) =>
			changes[how].map((path) => `${path}: ${how}`),
		),
		...changes.renamed.map(({ from, to }) => `${from}: now ${to}`),
	];
}

function reasonLines(reasons: NoteReason[], wiki: string): string[] {
	return reasons.map(({ note, why }) => `${note.replace(`${wiki}/`, '')}: ${why}`);
}
