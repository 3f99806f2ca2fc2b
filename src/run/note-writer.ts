import pLimit from 'p-limit';
import { folderOf } from '../base/vault-path';
import { writePictures } from '../pictures/pictures';
import { removeIfEmpty } from '../vault/empty-folders';
import { notesToKeep } from '../vault/leftovers';
import { syncLibrary } from '../vault/library/sync';
import type { Draft } from '../vault/merge';
import { followMoves } from '../vault/moves';
import { filesUnder, readNotes, type StoredNote } from '../vault/note-index';
import { frontmatterOf } from '../vault/note-text';
import { ownText } from '../vault/own-text';
import { readProperties, valueHash } from '../vault/properties';
import { styled } from '../vault/relink';
import { findTrailer } from '../vault/trailer';
import { type VaultWriter, writeContext } from '../vault/vault-writer';
import { SETTINGS } from '../wiki/ids';
import type { Page } from '../wiki/page';
import { Drafts } from './drafts';
import type { Project } from './project';

const WRITES_AT_ONCE = 8;

/** Puts a wiki's pages into the vault as they stand now. */
export class NoteWriter {
	private drafts: Drafts;
	private readonly oneAtATime = pLimit(1);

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
	async writeWiki(onPage: () => void): Promise<void> {
		const { contents, noteIndex, workspace } = this.project;
		await this.followUser();
		for (const { from, to } of contents.moves) {
			// The user has moved or deleted it since the plan.
			if ((await workspace.vault.read(from)) === null) continue;
			await this.writer.move(from, to);
			await this.removeFolderOf(from);
		}
		// The settings come first, since they are what makes the folder a wiki.
		await this.writeSettings();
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
	}

	/** Every note again, once the prose is in. */
	async rewritePages(onPage: () => void): Promise<void> {
		await this.followUser();
		await this.writePages(onPage);
	}

	private async writePages(onPage: () => void): Promise<void> {
		this.drafts = new Drafts(this.project);
		const { contents } = this.project;
		const fresh = this.pages.filter(({ id, type }) => type !== 'concept' && !contents.stored(id));
		await this.writer.logCreation(fresh.map(({ id }) => contents.pathOf(id)));
		const waiting = this.pages.values();
		const lanes = Array.from({ length: WRITES_AT_ONCE }, async () => {
			for (const page of waiting) {
				await this.pace();
				await this.writePage(page);
				onPage();
			}
		});
		const failure = (await Promise.allSettled(lanes)).find((lane) => lane.status === 'rejected');
		if (failure) throw failure.reason;
		for (const path of await this.project.drawings.tidy(this.writer, this.pace))
			await this.removeFolderOf(path);
	}

	/** New prose, and the parents that show its first sentence or now have a note to link. */
	writeProse(pages: Page[]): Promise<void> {
		const { contents, workspace } = this.project;
		const touched = new Set([...pages, ...pages.flatMap(({ parent = '' }) => contents.page(parent) ?? [])]);
		// Two jobs may share a parent, and the later draft must be the one that stays.
		return this.oneAtATime(async () => {
			for (const { id } of touched) {
				const path = contents.pathOf(id);
				if (this.writer.changes.has(path) && (await workspace.vault.read(path)) === null)
					await this.followUser();
			}
			for (const page of touched) {
				if (contents.isWritable(page.id) && contents.exists(page.id)) await this.writePage(page);
			}
		});
	}

	/** Gives warnings. */
	writeLibrary(): Promise<string[]> {
		const { workspace, wiki } = this.project;
		return syncLibrary(writeContext(workspace, this.writer, this.pace), {
			links: this.project.links,
			project: this.writer.hasChanged ? wiki.project : null,
			at: new Date(workspace.host.clock.now()),
		});
	}

	/** The plan was made from the settings as they were, so one that has been edited since is the later word. */
	private async writeSettings(): Promise<void> {
		const { contents } = this.project;
		const path = contents.pathOf(SETTINGS);
		const [draft, text] = [this.drafts.settings(), await this.writer.read(path)];
		const [planned, now] = [contents.stored(SETTINGS)?.text, text].map(
			(own) => own && readProperties(frontmatterOf(own)),
		);
		const forced = draft.forced?.filter(
			(key) => !planned || !now || valueHash(planned[key]) === valueHash(now[key]),
		);
		await this.write(path, { ...draft, forced }, text);
	}

	/** Before any trailer is rewritten, since a note's old path there is how a resumed run knows of its move. */
	private async fixLinks(): Promise<void> {
		const { contents, noteIndex, workspace } = this.project;
		const moved = new Map<string, string>();
		const rewritten = new Set<string>();
		for (const [id, note] of noteIndex.notes) {
			const path = contents.pathOf(id);
			for (const from of [note.trailer.path, note.path]) if (from !== path) moved.set(from, path);
		}
		if (moved.size === 0) return;
		for (const [id, note] of noteIndex.notes) {
			if (contents.isWritable(id) && ownText(note.text, note.path) === '') rewritten.add(contents.pathOf(id));
			await this.pace();
		}
		await followMoves(moved, writeContext(workspace, this.writer, this.pace), (path) => rewritten.has(path));
	}

	/** Finds the notes that the user has moved since the plan was made, which would otherwise be written twice. */
	private async followUser(): Promise<void> {
		const { contents, noteIndex, workspace, folder } = this.project;
		const present = new Set(await filesUnder(workspace.vault, folder));
		const known = new Set([...noteIndex.paths, ...this.writer.changes.keys()]);
		const unknownPaths = [...present].filter((path) => !known.has(path));
		for (const { path, text } of await readNotes(workspace.vault, unknownPaths)) {
			const { id = '' } = findTrailer(text, path)?.trailer ?? {};
			if (!contents.page(id) || present.has(contents.pathOf(id))) continue;
			contents.relocate(id, path);
			await this.writer.read(path);
		}
	}

	private async writePage(page: Page): Promise<void> {
		const { contents, drawings } = this.project;
		await drawings.write(page, this.writer, this.pace);
		await this.write(
			contents.pathOf(page.id),
			await this.drafts.page(page),
			contents.stored(page.id)?.text ?? null,
		);
	}

	private write(path: string, draft: Draft, seen: string | null): Promise<void> {
		return this.writer.write(path, styled(draft, path, this.project.links), seen);
	}

	private removeFolderOf(path: string): Promise<void> {
		return removeIfEmpty(this.project.workspace.vault, folderOf(path), this.project.folder);
	}
}
