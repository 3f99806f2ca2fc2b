import type { Usage } from '../model/model';
import { leftOut, referenceCounts } from '../pages/system/verification';
import { counted } from '../render/document';
import { OVERVIEW } from '../plan/ids';
import type { Change, Scribe } from '../vault/scribe';
import { noteOf } from './answer';
import type { Control } from './control';
import type { Report } from './events';
import type { Project } from './project';

export interface Tally {
	scribe: Scribe;
	control: Control;
	usage: Usage;
	/** By passage. */
	failed: ReadonlyMap<string, string>;
	warnings: string[];
}

export async function reportOf(project: Project, tally: Tally, pace: () => Promise<void>): Promise<Report> {
	const { wiki, folder, contents, staleness } = project;
	const { scribe, control, usage, failed, warnings } = tally;
	const pages = [...contents.pages, ...contents.conceptPages];
	let awaitingProse = 0;
	for (const { passages } of pages) {
		if (passages.some((passage) => staleness.changed(passage).length > 0)) awaitingProse++;
		await pace();
	}
	const failures = pages.flatMap(({ id, passages }) =>
		passages
			.flatMap((passage) => failed.get(passage.id) ?? [])
			.slice(0, 1)
			.map((reason) => ({ page: contents.pathOf(id), reason })),
	);
	const reason =
		control.notice ??
		(failures.length > 0
			? `${counted(failures.length, 'page')} could not be written; run it again to retry.`
			: null);
	const notes = (change: Change) =>
		[...scribe.changes].filter(([path, own]) => own === change && path.endsWith('.md')).length;
	return {
		project: wiki.project,
		wiki: folder,
		overview: contents.pathOf(OVERVIEW),
		note: noteOf(project) ?? null,
		outcome: control.cancelled.aborted && !control.notice ? 'cancelled' : reason ? 'unfinished' : 'done',
		reason,
		notes: {
			created: notes('created'),
			updated: notes('updated'),
			unchanged: notes('unchanged'),
			removed: notes('removed'),
		},
		keptEdits: [...scribe.keptEdits].sort(),
		needsReview: [...scribe.needsReview].sort(),
		awaitingProse,
		failed: failures,
		references: referenceCounts(contents),
		files: { covered: wiki.codebase.files.length, skipped: leftOut(wiki) },
		usage,
		warnings: [...wiki.facts.warnings, ...warnings],
	};
}
