// Two kinds of request go ahead of the order in which passages build on each other.

import { groupBy } from '../base/collections';
import type { PassageUpdate } from '../pages/prompt/request';
import { pathsIn, parseId } from '../wiki/ids';
import type { Passage } from '../wiki/page';
import type { Wiki } from '../wiki/wiki';
import type { Job } from './jobs';

const MAX_FILES = 3;

/** The essentials that have no prose to revise, so that a run which stops early has them. */
export function newEssentials(jobs: Job[], updateFor: (passage: Passage) => PassageUpdate): Job[] {
	const isNew = (passage: Passage) => passage.isEssential && !updateFor(passage).previous;
	return jobs.filter((job) => job.some(isNew));
}

/** For each changed file, all the prose that it alone has made stale. They read the same code, so one request revises them. */
export function revisionsByFile(
	jobs: Job[],
	updateFor: (passage: Passage) => PassageUpdate,
	{ modules }: Wiki,
): Job[] {
	const causeOf = (passage: Passage) => {
		const { previous, changed } = updateFor(passage);
		const ids = changed.map((key) =>
			key === 'subject' ? passage.id : (/^(?:cite|code):(.*)/s.exec(key)?.[1] ?? ''),
		);
		const [path, ...others] = pathsIn(ids);
		const isOfFile = (id: string) =>
			(id !== '' && parseId(id).type === 'code') || id === modules.of(path ?? '')?.id;
		return previous && others.length === 0 && ids.every(isOfFile) ? path : undefined;
	};
	const byFile = groupBy(jobs.flat(), causeOf);
	byFile.delete(undefined);
	// With many files changed, the usual jobs share more than these would.
	if (byFile.size > MAX_FILES) return [];
	return [...byFile.values()].filter(
		(own) => !jobs.some((job) => own.every((passage) => job.includes(passage))),
	);
}
