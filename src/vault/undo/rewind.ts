import { shortHash } from '../../base/hash';
import { folderOf, inside, nameOf } from '../../base/vault-path';
import type { VaultFiles } from '../../host/ports';
import { CONCEPTS_FOLDER } from '../../wiki/paths';
import { unaudited } from '../library/registry';
import { usesSeenIn, withoutOurSightings } from '../library/seen-in';
import { wikiFolders } from '../library/shelved-wikis';
import { isLocked } from '../merge';
import { NoteNames } from '../note-names';
import { filesUnder, readNotes } from '../notebook';
import { ownText } from '../own-text';
import { findTrailer } from '../trailer';
import type { LastRun, Step } from './log';
import { revertCanvas, revertYaml, type Versions } from './revert-data';
import { revertNote } from './revert-note';

/** A log may have come with a shared vault, so it must not be able to name a plugin's code or the like. */
const VISIBLE_FILE = /^(?!(?:.*[/\\])?\.).*\.(?:md|canvas|base|excalidraw|yaml)$/;

export interface Place {
	vault: VaultFiles;
	/** The wikis' folder. */
	folder: string;
	wiki: string;
	pace: () => Promise<void>;
}

/** A file as it is now, and as it is to be. A text is null where there is no file. */
export interface Fate {
	path: string;
	now: string | null;
	to: string;
	text: string | null;
	/** The run created it; if anything of it is to stay is settled once all links are known. */
	isCreated?: boolean;
	/** Not all that the run did could be taken back, or the user has added to it. */
	isEdited?: boolean;
}

/** Walks a run's steps backwards over the vault as it is now, and writes nothing. */
export class Rewind {
	readonly fates: Fate[] = [];
	/** Where the user has moved things since, by the path that the run knew. */
	readonly moved = new Map<string, string>();
	/** The text of every canvas in the vault. */
	readonly canvases = new Map<string, string>();
	private readonly byPath = new Map<string, Fate>();

	private constructor(
		private readonly place: Place,
		private readonly run: LastRun,
		readonly paths: string[],
		readonly notes: Map<string, string>,
		private readonly hasNeighbours: boolean,
	) {}

	static async of(place: Place, run: LastRun): Promise<Rewind> {
		const { vault, folder, wiki, pace } = place;
		const paths = await filesUnder(vault, '');
		const notes = new Map((await readNotes(vault, paths)).map(({ path, text }) => [path, text]));
		const hasNeighbours = (await wikiFolders(vault, folder)).some((other) => other !== wiki);
		const rewind = new Rewind(place, run, paths, notes, hasNeighbours);
		for (const [path, text] of notes) {
			const written = findTrailer(text, path)?.trailer.path;
			if (written && !notes.has(written) && !rewind.moved.has(written)) rewind.moved.set(written, path);
			await pace();
		}
		for (const path of paths.filter((own) => own.endsWith('.canvas')))
			rewind.canvases.set(path, (await vault.read(path)) ?? '');
		for (const step of [...run.steps].reverse()) {
			await rewind.takeBack(step);
			await pace();
		}
		return rewind;
	}

	/** The wiki's folder, or the wikis', may have been renamed since. */
	private today(path: string): string {
		const { wiki, folder } = this.place;
		const shelf = folderOf(this.run.wiki);
		if (path.startsWith(`${this.run.wiki}/`)) return wiki + path.slice(this.run.wiki.length);
		return shelf && path.startsWith(`${shelf}/`) ? inside(folder, path.slice(shelf.length + 1)) : path;
	}

	private async fateOf(known: string): Promise<Fate> {
		const found = this.byPath.get(known);
		if (found) return found;
		const usual = this.today(known);
		const elsewhere = this.notes.has(usual) ? undefined : this.moved.get(known);
		const path = elsewhere && !this.fates.some((fate) => fate.path === elsewhere) ? elsewhere : usual;
		const now = this.notes.get(path) ?? (await this.place.vault.read(path));
		if (path !== known) this.moved.set(known, path);
		return this.add(known, { path, now, to: path, text: now });
	}

	private add(known: string, fate: Fate): Fate {
		this.fates.push(fate);
		this.byPath.set(known, fate);
		return fate;
	}

	private async takeBack(step: Step): Promise<void> {
		if (![step.path, ...('to' in step ? [step.to] : [])].every((path) => VISIBLE_FILE.test(path))) return;
		if (step.type === 'moved') return this.moveBack(step);
		const fate = await this.fateOf(step.path);
		const { text, path } = fate;
		if (step.type === 'created') return this.uncreate(fate, step);
		const { before, after } = step;
		if (after === null) return this.bringBack(fate, step.path, before);
		if (text === null || text === before) return;
		if (text === after) fate.text = before;
		// What wikis share is brought into step afterwards, since another's run may have written there.
		else if (!this.isShared(fate, before))
			Object.assign(fate, {
				text: reverted([before, after, text], path),
				isEdited: unaudited(text) !== unaudited(after),
			});
	}

	private isShared({ path }: Fate, text: string): boolean {
		const isOurs = !path.endsWith('.md') || findTrailer(text, path) !== undefined;
		return this.hasNeighbours && isOurs && !path.startsWith(`${this.place.wiki}/`);
	}

	private uncreate(fate: Fate, { path: known, hashes }: Step & { type: 'created' }): void {
		const { text, path } = fate;
		if (text === null) return;
		const { folder, wiki } = this.place;
		const isConcept = folderOf(path) === inside(folder, CONCEPTS_FOLDER) && path.endsWith('.md');
		const isNeeded = isConcept
			? [...usesSeenIn(text, path).keys()].some((name) => ![wiki, this.run.wiki].map(nameOf).includes(name))
			: this.isShared(fate, text);
		if (isNeeded) return;
		const bare = withoutOurSightings(text, path);
		const isOurs = hashes.length > 0 || findTrailer(text, known) !== undefined;
		if (!isOurs) return;
		fate.isCreated = true;
		fate.isEdited =
			hashes.length > 0 ? !hashes.includes(shortHash(unaudited(text))) : ownText(bare, path) !== '';
		fate.text = fate.isEdited ? bare : null;
	}

	private bringBack(fate: Fate, known: string, before: string): void {
		const idOf = (text: string) => findTrailer(text, fate.path)?.trailer.id;
		if (fate.text === null) Object.assign(fate, { text: before, isCreated: false });
		else if (fate.text !== before && (fate.isCreated || !idOf(before) || idOf(before) !== idOf(fate.text))) {
			const path = this.freeBeside(fate.to);
			this.add(known, { path, now: null, to: path, text: before });
		}
	}

	private async moveBack({ path, to }: Step & { type: 'moved' }): Promise<void> {
		const fate = await this.fateOf(to);
		const home = this.today(path);
		const other = this.byPath.get(path);
		const isFree = other ? other.text === null : !this.notes.has(home);
		if (fate.text === null) return;
		// Where the user has moved it on, or put something at its old place, it stays.
		if (isFree && fate.to === this.today(to)) fate.to = home;
		else this.moved.set(path, fate.to);
		this.byPath.delete(to);
		this.byPath.set(path, fate);
		// Whatever stood there before has gone elsewhere by an earlier step.
		const vacated = this.today(to);
		if (fate.to !== vacated) this.add(to, { path: vacated, now: null, to: vacated, text: null });
	}

	private freeBeside(path: string): string {
		const names = new NoteNames([...this.paths, ...this.fates.map(({ to }) => to)]);
		const [, stem = '', extension = ''] = /^(.*?)(\.\w+)?$/.exec(nameOf(path)) ?? [];
		return names.claim(folderOf(path), [`${stem} (restored)`]).replace(/\.md$/, extension);
	}
}

function reverted(versions: Versions<string>, path: string): string {
	if (path.endsWith('.canvas')) return revertCanvas(versions);
	if (/\.(yaml|base)$/.test(path)) return revertYaml(versions);
	const [before, after, now] = versions;
	if (!path.endsWith('.md') || isLocked(now)) return now;
	const wasSeen = findTrailer(before, path)?.trailer.seen?.length;
	return revertNote([before, after, wasSeen ? now : withoutOurSightings(now, path)], path);
}
