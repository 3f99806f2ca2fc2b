import { counted } from '../base/plural';
import { isWithin } from '../base/vault-path';
import type { Usage } from '../model/model';
import { leftOut, referenceCounts } from '../pages/system/verification';
import type { Skipped } from '../source/snapshot';
import { INDEX } from '../vault/library/find-library';
import { versionsIn } from '../vault/review';
import type { Change, VaultWriter } from '../vault/vault-writer';
import { OVERVIEW, SETTINGS } from '../wiki/ids';
import type { RunControl } from './control';
import type { FailedSource } from './failed-source';
import type { Project } from './project';
import type { NoteReason } from './proposal';
import { notesRewritten } from './reasons';

interface BuildResult {
	writer: VaultWriter;
	control: RunControl;
	usage: Usage;
	/** By passage. */
	failed: ReadonlyMap<string, string>;
	warnings: string[];
}

export async function reportOf(
	project: Project,
	result: BuildResult,
	pace: () => Promise<void>,
): Promise<Report> {
	const { wiki, folder, contents, staleness } = project;
	const { writer, control, usage, failed, warnings } = result;
	const pages = contents.allPages;
	let awaitingProse = 0;
	for (const { id, passages } of pages) {
		if (!contents.stored(id)?.isLocked && passages.some((passage) => staleness.isStale(passage)))
			awaitingProse++;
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
	const own = new Map(ownNotes(project, writer));
	const notes = (change: Change) =>
		[...(change === 'unchanged' ? own : writer.changes)].filter(
			([path, made]) => made === change && path.endsWith('.md'),
		).length;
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
		rewritten: await notesRewritten(project, writer.changes, pace),
		keptEdits: [...writer.keptEdits].sort(),
		needsReview: [...writer.needsReview].sort(),
		toCompare: await withTwoVersions(
			[...writer.needsReview].filter((path) => writer.keptEdits.has(path)),
			writer,
		),
		awaitingProse,
		failed: failures,
		references: referenceCounts(contents),
		files: { covered: wiki.codebase.files.length, skipped: leftOut(wiki) },
		usage,
		...(offersRegroup(project) && { offersRegroup: true }),
		warnings: [...project.warnings, ...writer.warnings, ...warnings],
	};
}

/** What became of the notes that a run went through, less those that are only of other wikis. */
export function ownNotes({ folder, contents }: Project, { changes }: VaultWriter): [string, Change][] {
	const shared = new Set(
		[INDEX, ...contents.conceptPages.map(({ id }) => id)].map((id) => contents.pathOf(id)),
	);
	return [...changes].filter(
		([path]) => path.endsWith('.md') && (isWithin(path, folder) || shared.has(path)),
	);
}

/** A locked settings note could not record that it was said. */
function offersRegroup({ wiki, settings, operation, contents }: Project): boolean {
	const isDue = settings.asRead?.kept.offersRegroup && !operation && !contents.stored(SETTINGS)?.isLocked;
	return Boolean(isDue) && wiki.choices.grouping === 'folders' && wiki.codebase.files.length > 1;
}

async function withTwoVersions(paths: string[], writer: VaultWriter): Promise<string[]> {
	const found: string[] = [];
	for (const path of paths.sort()) {
		if (versionsIn((await writer.read(path)) ?? '', path).length > 0) found.push(path);
	}
	return found;
}

/** The note that an operation is about, once it is in the vault. */
function noteOf({ operation, contents }: Project): string | undefined {
	const id =
		operation?.type === 'levels' || operation?.type === 'repair' ? undefined : operation?.pages.at(-1);
	return id !== undefined && contents.exists(id) ? contents.pathOf(id) : undefined;
}

/** Anything but `done` can be resumed. */
type Outcome = 'done' | 'unfinished' | 'cancelled';

export interface RunReport {
	outcome: Outcome;
	wikis: Report[];
	failedSources: FailedSource[];
	usage: Usage;
}

export interface Report {
	project: string;
	wiki: string;
	/** The overview note's vault path. */
	overview: string;
	/** The vault path of the note that an operation was for. */
	note: string | null;
	outcome: Outcome;
	/** Why it is unfinished. */
	reason: string | null;
	notes: { created: number; updated: number; unchanged: number; removed: number };
	/** Empty for a new wiki. */
	rewritten: NoteReason[];
	/** Notes in which a section that the user edited was kept. */
	keptEdits: string[];
	needsReview: string[];
	/** Those of them with an edited section that has fallen behind, and so has two versions. */
	toCompare: string[];
	/** Pages that could have prose and have none, or stale prose. A locked note is not among them. */
	awaitingProse: number;
	failed: { page: string; reason: string }[];
	references: { checked: number; corrected: number; dropped: number };
	files: { covered: number; skipped: Skipped[] };
	usage: Usage;
	/** The code differs from what the refresh before saw. `OpenWiki.changes` tells how. */
	hasChanges?: boolean;
	/** Set once, for a wiki from before there were subsystems. */
	offersRegroup?: boolean;
	warnings: string[];
}
