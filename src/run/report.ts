import { counted } from '../base/plural';
import { noteOf } from '../features/ask/answer';
import type { Usage } from '../model/model';
import { leftOut, referenceCounts } from '../pages/system/verification';
import { versionsIn } from '../vault/review';
import type { Change, Scribe } from '../vault/scribe';
import { OVERVIEW } from '../wiki/ids';
import type { Control } from './control';
import type { Report } from './events';
import type { Project } from './project';
import { notesRewritten } from './reasons';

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
			? `${counted(failures.length, 'page')} could not be written in three tries; retry, or skip ${failures.length > 1 ? 'them' : 'it'}.`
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
		rewritten: await notesRewritten(project, scribe.changes, pace),
		keptEdits: [...scribe.keptEdits].sort(),
		needsReview: [...scribe.needsReview].sort(),
		toCompare: await withTwoVersions(
			[...scribe.needsReview].filter((path) => scribe.keptEdits.has(path)),
			scribe,
		),
		awaitingProse,
		failed: failures,
		references: referenceCounts(contents),
		files: { covered: wiki.codebase.files.length, skipped: leftOut(wiki) },
		usage,
		warnings: [...wiki.facts.warnings, ...warnings],
	};
}

async function withTwoVersions(paths: string[], scribe: Scribe): Promise<string[]> {
	const found: string[] = [];
	for (const path of paths.sort()) {
		if (versionsIn((await scribe.read(path)) ?? '', path).length > 0) found.push(path);
	}
	return found;
}
