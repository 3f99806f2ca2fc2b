import { Failure } from '../base/failure';
import { folderOf, inside, nameOf } from '../base/vault-path';
import { pacer } from '../host/pacer';
import type { VaultFiles } from '../host/ports';
import { locatePictures } from '../pictures/pictures';
import { sidesOf } from '../vault/conflicts';
import { removeIfEmpty } from '../vault/empty-folders';
import { findConceptsFolder } from '../vault/library/find-library';
import { wikiFolders } from '../vault/library/find-wikis';
import { withLock } from '../vault/lock';
import { NoteIndex } from '../vault/note-index';
import { normalised } from '../vault/note-text';
import { restoreProse } from '../vault/prose-store';
import { State } from '../vault/state';
import { withLinksKept } from '../vault/undo/keep-links';
import { forgetLastRun, lastRunIn } from '../vault/undo/log';
import { type FileChange, UndoPlan } from '../vault/undo/undo-plan';
import { VaultWriter } from '../vault/vault-writer';
import type { Workspace } from '../vault/workspace';
import { SETTINGS_NOTE, STATE_FOLDER } from '../wiki/paths';
import { forgetRenames } from './changes';
import { writeCheckpoint } from './checkpoint';
import { rememberRegrouping } from './regroup';
import { updateLibrary } from './update-library';

/** What an undo does, each as vault paths. */
export interface UndoReport {
	project: string;
	wiki: string;
	/** When the run began, in ISO 8601. */
	runAt: string;
	/** The run made the wiki, which is then no more. */
	removesWiki: boolean;
	restored: string[];
	broughtBack: string[];
	movedBack: { from: string; to: string }[];
	trashed: string[];
	/** Files that hold what the user has written since, or that the user's text links to. */
	kept: string[];
	warnings: string[];
}

/** Puts the notes as they were before a wiki's last run. It needs neither the source nor a model. */
export async function undoLastRun(
	workspace: Workspace,
	wiki: string,
	{ dryRun = false } = {},
): Promise<UndoReport> {
	const { host, folder } = workspace;
	const pace = pacer(host.clock);
	const undoReport = await withLock(workspace, wiki, async (vault) => {
		const state = new State(vault, wiki);
		const run = await lastRunIn(state);
		if (!run)
			throw new Failure(
				`There is nothing to undo in ${nameOf(wiki)}: only the last run on this device can be undone, once.`,
			);
		const noteIndex = await NoteIndex.of(vault, wiki, pace);
		const conflicted = [...noteIndex.notes.values()].find(({ text }) => sidesOf(normalised(text)));
		if (conflicted)
			throw new Failure(
				`${conflicted.path} has merge conflicts, so the last run cannot be told from the merge; refresh first.`,
			);
		const whereabouts = {
			noteIndex,
			pictures: [...(await locatePictures(vault, wiki, noteIndex)).values()].map(({ path }) => path),
			conceptsFolder: await findConceptsFolder(vault, folder),
		};
		const files = await withLinksKept(await UndoPlan.of(workspace, wiki, run, whereabouts, pace), pace);
		// A later run may only have restored the settings note. A log of format 1 does not say which it was.
		const settings = inside(wiki, SETTINGS_NOTE);
		const hasNoSettings =
			files.some(({ path, text }) => path === settings && text === null) ||
			(await vault.read(settings)) === null;
		const removesWiki = hasNoSettings && run.isFirst !== false;
		const summary = { ...summaryOf(files, wiki, removesWiki), runAt: new Date(run.at).toISOString() };
		if (dryRun) return summary;
		await applyChanges(files, vault, wiki, pace);
		// The record goes last, so that an undo that is cut short can be run again.
		if (!run.isErrand) await writeCheckpoint(state, undefined);
		await forgetRenames(state);
		await rememberRegrouping(state);
		await restoreProse(state, run.prose);
		await forgetLastRun(state);
		return summary;
	});
	if (dryRun) return undoReport;
	if (undoReport.removesWiki) await removeState(workspace.vault, wiki);
	// A brief of another tool's may have come back in its place.
	const gone = (await workspace.vault.list(wiki)).files.length === 0 ? undoReport.project : undefined;
	const hasWikis = (await wikiFolders(workspace.vault, folder)).length > 0;
	return { ...undoReport, warnings: hasWikis ? await updateLibrary(workspace, gone) : [] };
}

function summaryOf(files: FileChange[], wiki: string, removesWiki: boolean): Omit<UndoReport, 'runAt'> {
	const paths = (holds: (file: FileChange) => unknown) =>
		files
			.filter(holds)
			.map(({ to }) => to)
			.sort();
	const trashed = paths(({ text }) => text === null);
	return {
		project: nameOf(wiki),
		wiki,
		removesWiki,
		restored: paths(
			({ now, text, isCreated }) => now !== null && text !== null && text !== now && !isCreated,
		),
		broughtBack: paths(({ now }) => now === null),
		movedBack: files.flatMap(({ path, to, now, text }) =>
			now && text && path !== to ? { from: path, to } : [],
		),
		trashed,
		kept: paths(({ isEdited, text }) => isEdited && text !== null),
		warnings: [],
	};
}

async function applyChanges(files: FileChange[], vault: VaultFiles, wiki: string, pace: () => Promise<void>) {
	const writer = new VaultWriter(vault);
	const late = (path: string) => new Failure(`${path} was changed during the undo; undo again to finish it.`);
	const put = async (path: string, now: string | null, text: string) => {
		await writer.edit(path, now, (current) => {
			if (current !== now) throw late(path);
			return text;
		});
	};
	const trash = async ({ path, now }: FileChange) => {
		if (now !== null && !(await writer.trash(path, now))) throw late(path);
		await pace();
	};
	// Without its settings the folder is no wiki, and could not be named to undo again.
	const isSettings = ({ path }: FileChange) => path === inside(wiki, SETTINGS_NOTE);
	const toRemove = files.filter(({ text }) => text === null);
	for (const file of toRemove.filter((file) => !isSettings(file))) await trash(file);
	for (const { path, now, to, text } of files) {
		if (now === null || text === null) continue;
		await put(path, now, text);
		if (to !== path) await writer.move(path, to);
		await pace();
	}
	for (const { now, to, text } of files) if (now === null && text !== null) await put(to, null, text);
	for (const file of toRemove.filter(isSettings)) await trash(file);
	for (const folder of new Set(files.map(({ path }) => folderOf(path)))) await removeIfEmpty(vault, folder);
}

async function removeState(vault: VaultFiles, wiki: string): Promise<void> {
	await vault.remove(inside(wiki, STATE_FOLDER));
	await removeIfEmpty(vault, wiki);
}
