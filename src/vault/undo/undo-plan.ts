import { shortHash } from '../../base/hash';
import { folderOf, inside, isWithin, nameOf } from '../../base/vault-path';
import { readCanvas } from '../canvas-file';
import { isConceptPage } from '../library/find-library';
import { wikiFolders } from '../library/find-wikis';
import { LIBRARY_FILES, unaudited } from '../library/registry';
import { usesSeenIn, withoutOurSeenIn } from '../library/seen-in';
import { isLocked } from '../merge';
import { filesUnder, type NoteIndex, readNotes } from '../note-index';
import { NoteNames } from '../note-names';
import { ownText } from '../own-text';
import { findTrailer } from '../trailer';
import type { Workspace } from '../workspace';
import type { LastRun, Step } from './log';
import { revertCanvas, revertYaml, type Versions } from './revert-data';
import { revertNote } from './revert-note';

/** A log may have come with a shared vault, so it must not be able to name a plugin's code or the like. */
const VISIBLE_FILE = /^(?!(?:.*[/\\])?\.).*\.(?:md|canvas|base|excalidraw|yaml)$/;

/** A file as it is now, and as it is to be. A text is null where there is no file. */
export interface FileChange {
	path: string;
	now: string | null;
	to: string;
	text: string | null;
	/** The run created it; if anything of it is to stay is decided once all links are known. */
	isCreated?: boolean;
	/** Not all that the run did could be taken back, or the user has added to it. */
	isEdited?: boolean;
}

/** Where our files are now. */
export interface Whereabouts {
	noteIndex: NoteIndex;
	/** The paths of the wiki's map and base. */
	pictures: string[];
	conceptsFolder: string;
}

/** Walks a run's steps backwards over the vault as it is now, and writes nothing. */
export class UndoPlan {
	readonly files: FileChange[] = [];
	/** Where the user has moved things since, by the path that the run knew. */
	readonly moved = new Map<string, string>();
	/** The text of every canvas in the vault. */
	readonly canvases = new Map<string, string>();
	/** By today's path, since a run that was resumed after its folder moved knew a file by two. */
	private readonly byPath = new Map<string, FileChange>();

	private constructor(
		private readonly workspace: Workspace,
		private readonly wiki: string,
		private readonly run: LastRun,
		readonly paths: string[],
		readonly notes: Map<string, string>,
		private readonly hasNeighbours: boolean,
		private readonly present = new Set(paths),
	) {}

	static async of(
		workspace: Workspace,
		wiki: string,
		run: LastRun,
		whereabouts: Whereabouts,
		pace: () => Promise<void>,
	): Promise<UndoPlan> {
		const { vault, folder } = workspace;
		const paths = await filesUnder(vault, '');
		const notes = new Map((await readNotes(vault, paths)).map(({ path, text }) => [path, text]));
		const hasNeighbours = (await wikiFolders(vault, folder)).some((other) => other !== wiki);
		const plan = new UndoPlan(workspace, wiki, run, paths, notes, hasNeighbours);
		const own = new Set([...whereabouts.noteIndex.notes.values()].map(({ path }) => path));
		for (const [path, text] of notes) {
			const written = findTrailer(text, path)?.trailer.path;
			// A copy is the user's, and so is a note that they took out of the wiki.
			const isTheirs = written && plan.today(written).startsWith(`${wiki}/`) && !own.has(path);
			if (written && !isTheirs && !notes.has(written) && !plan.moved.has(written))
				plan.moved.set(written, path);
			await pace();
		}
		plan.followFiles(whereabouts);
		for (const path of paths.filter((own) => own.endsWith('.canvas')))
			plan.canvases.set(path, (await vault.read(path)) ?? '');
		for (const step of [...run.steps].reverse()) {
			await plan.takeBack(step);
			await pace();
		}
		return plan;
	}

	/** Files with no trailer to say where they were written. */
	private followFiles({ pictures, conceptsFolder }: Whereabouts): void {
		const { present: paths } = this;
		for (const step of this.run.steps) {
			const { path } = step;
			if (path.endsWith('.md') || paths.has(this.today(path))) continue;
			const extension = path.slice(path.lastIndexOf('.'));
			// A run also changes the cards on canvases that are not its own.
			const isOurs = step.type !== 'changed' || extension !== '.canvas' || readCanvas(step.before, path);
			const now = LIBRARY_FILES.includes(nameOf(path))
				? inside(conceptsFolder, nameOf(path))
				: isOurs && path.startsWith(`${this.run.wiki}/`) && pictures.find((own) => own.endsWith(extension));
			if (now && paths.has(now)) this.moved.set(path, now);
		}
	}

	/** The wiki's folder, or the wikis', may have been renamed since. */
	private today(path: string): string {
		const {
			wiki,
			workspace: { folder },
		} = this;
		const parent = folderOf(this.run.wiki);
		if (path.startsWith(`${this.run.wiki}/`)) return wiki + path.slice(this.run.wiki.length);
		const isGone = parent !== '' && isWithin(path, parent) && !this.present.has(path);
		return isGone && folderOf(wiki) === folder ? inside(folder, path.slice(parent.length + 1)) : path;
	}

	private async fileOf(known: string): Promise<FileChange> {
		const found = this.byPath.get(this.today(known));
		if (found) return found;
		const usual = this.today(known);
		const elsewhere = this.notes.has(usual) ? undefined : this.moved.get(known);
		const path = elsewhere && !this.files.some((file) => file.path === elsewhere) ? elsewhere : usual;
		const now = this.notes.get(path) ?? (await this.workspace.vault.read(path));
		if (path !== known) this.moved.set(known, path);
		return this.add(known, { path, now, to: path, text: now });
	}

	private add(known: string, file: FileChange): FileChange {
		this.files.push(file);
		this.byPath.set(this.today(known), file);
		return file;
	}

	private async takeBack(step: Step): Promise<void> {
		if (![step.path, ...('to' in step ? [step.to] : [])].every((path) => VISIBLE_FILE.test(path))) return;
		if (step.type === 'moved') return this.moveBack(step);
		const file = await this.fileOf(step.path);
		const { text, path } = file;
		if (step.type === 'created') return this.uncreate(file, step);
		const { before, after } = step;
		if (after === null) return this.bringBack(file, step.path, before);
		if (text === null || text === before) return;
		if (text === after) file.text = before;
		// What wikis share is brought into step afterwards, since another's run may have written there.
		else if (!this.isShared(file, before))
			Object.assign(file, {
				text: reverted([before, after, text], path),
				isEdited: wordsIn(text, path) !== wordsIn(after, path),
			});
	}

	private isShared({ path }: FileChange, text: string): boolean {
		const isOurs = !path.endsWith('.md') || findTrailer(text, path) !== undefined;
		return this.hasNeighbours && isOurs && !path.startsWith(`${this.wiki}/`);
	}

	private uncreate(file: FileChange, { path: known, hashes }: Step & { type: 'created' }): void {
		const { text, path } = file;
		if (text === null) return;
		const { wiki } = this;
		const isNeeded = isConceptPage(text, path)
			? [...usesSeenIn(text, path).keys()].some((name) => ![wiki, this.run.wiki].map(nameOf).includes(name))
			: this.isShared(file, text);
		if (isNeeded) return;
		const bare = withoutOurSeenIn(text, path);
		const isOurs = hashes.length > 0 || findTrailer(text, known) !== undefined;
		if (!isOurs) return;
		file.isCreated = true;
		file.isEdited =
			hashes.length > 0 ? !hashes.includes(shortHash(unaudited(text))) : ownText(bare, path) !== '';
		file.text = file.isEdited ? bare : null;
	}

	private bringBack(file: FileChange, known: string, before: string): void {
		const idOf = (text: string) => findTrailer(text, file.path)?.trailer.id;
		if (file.text === null) Object.assign(file, { text: before, isCreated: false });
		else if (file.text !== before && (file.isCreated || !idOf(before) || idOf(before) !== idOf(file.text))) {
			const path = this.freeBeside(file.to);
			this.add(known, { path, now: null, to: path, text: before });
		}
	}

	private async moveBack({ path, to, isByUser }: Step & { type: 'moved' }): Promise<void> {
		const file = await this.fileOf(to);
		const home = this.today(path);
		const other = this.byPath.get(this.today(path));
		const isFree = other ? other.text === null : !this.notes.has(home);
		if (file.text === null) return;
		// Where the user has moved it on, or put something at its old place, it stays.
		if (isFree && !isByUser && file.to === this.today(to)) file.to = home;
		else this.moved.set(path, file.to);
		this.byPath.delete(this.today(to));
		this.byPath.set(this.today(path), file);
		// Whatever stood there before has gone elsewhere by an earlier step.
		const vacated = this.today(to);
		if (file.to !== vacated) this.add(to, { path: vacated, now: null, to: vacated, text: null });
	}

	private freeBeside(path: string): string {
		const names = new NoteNames([...this.paths, ...this.files.map(({ to }) => to)]);
		const [, stem = '', extension = ''] = /^(.*?)(\.\w+)?$/.exec(nameOf(path)) ?? [];
		return names.claim(folderOf(path), [`${stem} (restored)`]).replace(/\.md$/, extension);
	}
}

/** What may be a person's in a file. Deleting another wiki changes what wikis share, and is no edit. */
function wordsIn(text: string, path: string): string {
	if (path.endsWith('.md')) return ownText(withoutOurSeenIn(text, path), path);
	return LIBRARY_FILES.includes(nameOf(path)) ? (text.match(/#.*/g) ?? []).join() : text;
}

function reverted(versions: Versions<string>, path: string): string {
	if (path.endsWith('.canvas')) return revertCanvas(versions);
	if (/\.(yaml|base)$/.test(path)) return revertYaml(versions);
	const [before, after, now] = versions;
	if (!path.endsWith('.md') || isLocked(now)) return now;
	// The library is synced afterwards, which puts back the lines of the wikis that are left.
	return revertNote([before, after, withoutOurSeenIn(now, path)], path);
}
