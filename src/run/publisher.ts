import pLimit from 'p-limit';
import type { Page } from '../pages/page';
import { writePictures } from '../pictures/pictures';
import { SETTINGS } from '../plan/ids';
import { notesToKeep } from '../vault/leftovers';
import { syncLibrary } from '../vault/library/sync';
import type { Draft } from '../vault/merge';
import type { StoredNote } from '../vault/notebook';
import { styled } from '../vault/relink';
import type { Scribe } from '../vault/scribe';
import { folderOf } from '../vault/wiki-paths';
import { Drafts } from './drafts';
import type { Project } from './project';

const WRITES_AT_ONCE = 8;

/** Puts a wiki's pages into the vault as they stand now. */
export class Publisher {
	private drafts: Drafts;
	private readonly oneAtATime = pLimit(1);

	constructor(
		private readonly project: Project,
		private readonly scribe: Scribe,
		private readonly pace: () => Promise<void>,
	) {
		this.drafts = new Drafts(project);
	}

	get pages(): Page[] {
		const { contents } = this.project;
		return [...contents.pages, ...contents.conceptPages].filter(
			({ id }) => contents.isWritable(id) && contents.exists(id),
		);
	}

	/** Every note, and the removal of those that the plan no longer has. */
	async publishWiki(onPage: () => void): Promise<void> {
		const { contents, notebook, workspace } = this.project;
		// The settings come first, since they are what makes the folder a wiki.
		const settings = contents.pathOf(SETTINGS);
		await this.write(settings, this.drafts.settings(), await this.scribe.read(settings));
		// Before the leftovers are known, since a card keeps its note.
		await writePictures(this.project, this.scribe, this.pace);

		const isWritable = ({ trailer }: StoredNote) => contents.isWritable(trailer.id);
		const kept = await notesToKeep(
			contents.unplanned,
			{ vault: workspace.vault, notebook, isWritable },
			this.pace,
		);
		contents.leftovers = kept.map(({ trailer }) => trailer.id).sort();
		await this.publishPages(onPage);
		for (const note of contents.unplanned.filter(isWritable)) {
			if (kept.includes(note)) await this.write(note.path, this.drafts.leftover(note.trailer.id), note.text);
			else if (await this.scribe.trash(note.path, note.text))
				await this.removeEmptyFolders(folderOf(note.path));
		}
	}

	async publishPages(onPage: () => void): Promise<void> {
		this.drafts = new Drafts(this.project);
		const waiting = this.pages.values();
		const lanes = Array.from({ length: WRITES_AT_ONCE }, async () => {
			for (const page of waiting) {
				await this.pace();
				await this.publish(page);
				onPage();
			}
		});
		const failure = (await Promise.allSettled(lanes)).find((lane) => lane.status === 'rejected');
		if (failure) throw failure.reason;
	}

	/** New prose, and the parents that show its first sentence or now have a note to link. */
	publishProse(pages: Page[]): Promise<void> {
		const { contents } = this.project;
		const touched = new Set([...pages, ...pages.flatMap(({ parent = '' }) => contents.page(parent) ?? [])]);
		// Two jobs may share a parent, and the later draft must be the one that stays.
		return this.oneAtATime(async () => {
			for (const page of touched) {
				if (contents.isWritable(page.id) && contents.exists(page.id)) await this.publish(page);
			}
		});
	}

	/** Gives warnings. */
	publishLibrary(): Promise<string[]> {
		const { workspace, wiki } = this.project;
		const library = {
			vault: workspace.vault,
			folder: workspace.folder,
			scribe: this.scribe,
			pace: this.pace,
			links: this.project.links,
		};
		return syncLibrary(library, {
			project: this.scribe.hasChanged ? wiki.project : null,
			at: new Date(workspace.host.clock.now()),
		});
	}

	private async publish(page: Page): Promise<void> {
		const { contents } = this.project;
		await this.write(
			contents.pathOf(page.id),
			await this.drafts.page(page),
			contents.stored(page.id)?.text ?? null,
		);
	}

	private write(path: string, draft: Draft, seen: string | null): Promise<void> {
		return this.scribe.write(path, styled(draft, path, this.project.links), seen);
	}

	private async removeEmptyFolders(folder: string): Promise<void> {
		const { vault } = this.project.workspace;
		const { files, folders } = await vault.list(folder);
		if (files.length + folders.length > 0 || !folder.startsWith(`${this.project.folder}/`)) return;
		await vault.remove(folder);
		await this.removeEmptyFolders(folderOf(folder));
	}
}
