import pLimit from 'p-limit';
import { folderOf } from '../base/vault-path';
import { writePictures } from '../pictures/pictures';
import { editionOf, withEdition } from '../vault/copies';
import { removeIfEmpty } from '../vault/empty-folders';
import { notesToKeep } from '../vault/leftovers';
import { outlineTextOf, withOutline } from '../vault/grouping-text';
import { type Draft, isLocked } from '../vault/merge';
import { followMoves } from '../vault/moves';
import { filesUnder, readNotes, type StoredNote } from '../vault/note-index';
import { frontmatterOf } from '../vault/note-text';
import { ownText } from '../vault/own-text';
import { readProperties, valueHash } from '../vault/properties';
import { styled } from '../vault/relink';
import { findTrailer } from '../vault/trailer';
import { type VaultWriter, writeContext } from '../vault/vault-writer';
import { OVERVIEW, SETTINGS } from '../wiki/ids';
import type { Page } from '../wiki/page';
import { Drafts } from './drafts';
import type { Project } from './project';

const WRITES_AT_ONCE = 8;

/** Puts a wiki's pages into the vault as they stand now. */
export class NoteWriter {
	private drafts: Drafts;
	private readonly oneAtATime = pLimit(1);
	private readonly oneSearchAtATime = pLimit(1);
	/** The notes that the user has moved since the plan, by old path, until the links have followed. */
	private readonly movedByUser = new Map<string, string>();

	constructor(
		private readonly project: Project,
		private readonly writer: VaultWriter,
		private readonly pace: () => Promise<void>,
	) {
		this.drafts = new Drafts(project);
	}

	get pages(): Page[] {
		const { contents } = this.project;
		return contents.allPages.filter(({ id }) => contents.isWritable(id) && contents.exists(id));
	}

	/** Every note, and the removal of those that the plan no longer has. */
	async writeWiki(onPage: (page: Page) => void): Promise<void> {
		const { contents, noteIndex, workspace } = this.project;
		for (const { path, text } of noteIndex.ownership.duplicates)
			if (await this.writer.trash(path, text)) await this.removeFolderOf(path);
		await this.followUser();
		await this.raiseEditions();
		// The settings come first: they make the folder a wiki, and say where a resumed run moves the notes.
		const stored = [...noteIndex.notes.values()].filter(({ trailer }) => trailer.id !== SETTINGS);
		await this.writeSettings(stored);
		for (const { from, to } of contents.moves) {
			// The user has moved or deleted it since the plan.
			if ((await workspace.vault.read(from)) === null) continue;
			await this.writer.move(from, to);
			await this.removeFolderOf(from);
		}

		// Before the leftovers are known, since a card keeps its note.
		await writePictures(this.project, this.writer, this.pace);
		// After the map, which would take a repaired card for the user's.
		await this.fixLinks();

		const isWritable = ({ trailer }: StoredNote) => contents.isWritable(trailer.id);
		const kept = await notesToKeep(
			contents.unplanned,
			{ vault: workspace.vault, noteIndex, isWritable, pathOf: (id) => contents.pathOf(id) },
			this.pace,
		);
		contents.leftovers = kept.map(({ trailer }) => trailer.id).sort();
		await this.writePages(onPage);
		for (const note of contents.unplanned.filter(isWritable)) {
			if (kept.includes(note)) await this.write(note.path, this.drafts.leftover(note.trailer.id), note.text);
			else if (await this.writer.trash(note.path, note.text)) await this.removeFolderOf(note.path);
		}
		if (noteIndex.ownership.formerFolders.length > 0)
			await this.writeSettings(stored.filter((note) => !isWritable(note)));
		await this.catchUp();
	}

	/** Every note again, once the prose is in. */
	async rewritePages(onPage: () => void): Promise<void> {
		await this.followUser();
		await this.writePages(onPage);
		await this.catchUp();
	}

	/** Has the map and the links follow the notes that the user moved while others were being written. */
	private async catchUp(): Promise<void> {
		await this.followUser();
		if (this.movedByUser.size === 0) return;
		const moved = new Map(this.movedByUser);
		this.movedByUser.clear();
		await writePictures(this.project, this.writer, this.pace);
		await followMoves(moved, writeContext(this.project.workspace, this.writer, this.pace), () => false);
		await this.writePages(() => undefined);
	}

	/** Before a note moves, or the settings record its edition: after a crash it would pass for its own copy. */
	private async raiseEditions(): Promise<void> {
		const { editions } = this.project.noteIndex.ownership;
		for (const { id } of this.pages) {
			const note = this.project.contents.stored(id);
			const edition = editions.get(note?.formerId ?? id);
			if (note && edition && edition !== editionOf(note))
				await this.writer.update(note.path, (text) => text && withEdition(text, note.path, edition));
		}
	}

	private async writePages(onPage: (page: Page) => void): Promise<void> {
		this.drafts = new Drafts(this.project);
		const { contents } = this.project;
		const fresh = this.pages.filter(({ id, type }) => type !== 'concept' && !contents.stored(id));
		await this.writer.logCreation(fresh.map(({ id }) => contents.pathOf(id)));
		const write = async (pages: Iterable<Page>) => {
			for (const page of pages) {
				await this.pace();
				await this.writePage(page);
				onPage(page);
			}
		};
		// First, so that it can be read while the others are written.
		await write(this.pages.filter(({ id }) => id === OVERVIEW));
		const waiting = this.pages.filter(({ id }) => id !== OVERVIEW).values();
		const lanes = Array.from({ length: WRITES_AT_ONCE }, () => write(waiting));
		const failure = (await Promise.allSettled(lanes)).find((lane) => lane.status === 'rejected');
		if (failure) throw failure.reason;
		for (const path of await this.project.drawings.tidy(this.writer, this.pace))
			await this.removeFolderOf(path);
	}

	/** New prose, and the parents that show its first sentence or now have a note to link. */
	writeProse(pages: Page[]): Promise<void> {
		const { contents } = this.project;
		const touched = new Set([...pages, ...pages.flatMap(({ parent = '' }) => contents.page(parent) ?? [])]);
		// Two jobs may share a parent, and the later draft must be the one that stays.
		return this.oneAtATime(async () => {
			for (const page of touched) {
				if (contents.isWritable(page.id) && contents.exists(page.id)) await this.writePage(page);
			}
		});
	}

	/** The plan was made from the settings as they were, so one that has been edited since is the later word. */
	private async writeSettings(unwritten: StoredNote[]): Promise<void> {
		const { contents } = this.project;
		const path = contents.pathOf(SETTINGS);
		const [draft, text] = [this.drafts.settings(unwritten), await this.writer.read(path)];
		const [planned, now] = [contents.stored(SETTINGS)?.text, text].map(
			(own) => own && readProperties(frontmatterOf(own)),
		);
		const forced = draft.forced?.filter(
			(key) => !planned || !now || valueHash(planned[key]) === valueHash(now[key]),
		);
		const { outline } = this.project.settings.choices;
		const outlineIn = (own?: string | null) => own && outlineTextOf(own, path);
		if (text && !isLocked(text) && outlineIn(text) === outlineIn(contents.stored(SETTINGS)?.text))
			await this.writer.edit(path, text, (own) => own && withOutline(own, path, outline));
		await this.write(path, { ...draft, forced }, await this.writer.read(path));
	}

	/** Before any trailer is rewritten, since a note's old path there is how a resumed run knows of its move. */
	private async fixLinks(): Promise<void> {
		const { contents, noteIndex, workspace, renames } = this.project;
		const moved = new Map<string, string>();
		const rewritten = new Set<string>();
		for (const [id, note] of noteIndex.notes) {
			const path = contents.pathOf(id);
			for (const from of [note.trailer.path, note.path]) if (from !== path) moved.set(from, path);
		}
		for (const { path, trailer } of noteIndex.ownership.duplicates)
			moved.set(path, contents.pathOf(renames.id(trailer.id)));
		if (moved.size === 0) return;
		for (const [id, note] of noteIndex.notes) {
			if (contents.isWritable(id) && ownText(note.text, note.path) === '') rewritten.add(contents.pathOf(id));
			await this.pace();
		}
		await followMoves(moved, writeContext(workspace, this.writer, this.pace), (path) => rewritten.has(path));
	}

	/** Finds the notes that the user has moved since the plan was made, which would otherwise be written twice. */
	private followUser(): Promise<void> {
		const { contents, noteIndex, workspace, folder, concepts } = this.project;
		return this.oneSearchAtATime(async () => {
			const folders = contents.conceptPages.length > 0 ? [folder, concepts.folder] : [folder];
			const present = new Set(
				(await Promise.all(folders.map((own) => filesUnder(workspace.vault, own)))).flat(),
			);
			const known = new Set([...noteIndex.paths, ...this.writer.changes.keys()]);
			const unknownPaths = [...present].filter((path) => !known.has(path));
			for (const { path, text } of await readNotes(workspace.vault, unknownPaths)) {
				const trailer = findTrailer(text, path)?.trailer;
				if (!trailer || !contents.page(trailer.id)) continue;
				const [from, stored] = [contents.pathOf(trailer.id), contents.stored(trailer.id)];
				// Not a note that was brought in from another wiki.
				const isSame =
					[from, stored?.trailer.path].includes(trailer.path) || this.movedByUser.has(trailer.path);
				if (!isSame || present.has(from)) continue;
				contents.relocate(trailer.id, path);
				for (const [old, to] of this.movedByUser) if (to === from) this.movedByUser.set(old, path);
				this.movedByUser.set(from, path);
				present.add(path);
				await this.writer.follow(from, path);
			}
		});
	}

	private async writePage(page: Page): Promise<void> {
		const { contents, drawings } = this.project;
		await drawings.write(page, this.writer, this.pace);
		const draft = await this.drafts.page(page);
		const path = contents.pathOf(page.id);
		const isMoved = () => contents.pathOf(page.id) !== path;
		await this.write(path, draft, contents.stored(page.id)?.text ?? null, () =>
			this.followUser().then(isMoved),
		);
		if (isMoved()) await this.writePage(page);
	}

	private write(
		path: string,
		draft: Draft,
		seen: string | null,
		isMoved?: () => Promise<boolean>,
	): Promise<void> {
		return this.writer.write(path, styled(draft, path, this.project.links), seen, isMoved);
	}

	private removeFolderOf(path: string): Promise<void> {
		return removeIfEmpty(this.project.workspace.vault, folderOf(path), this.project.folder);
	}
}
