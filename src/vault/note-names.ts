import { shortHash } from '../base/hash';
import { folded, folderOf, inside } from '../base/vault-path';

/** Characters of a name. At three or four bytes each, a name still fits a disk's 255. */
const MAX_NAME_LENGTH = 60;
const WINDOWS_DEVICE = /^(con|prn|aux|nul|com\d|lpt\d)(?=\.|$)/i;

/** A name that every disk takes, that Obsidian shows, and that a link can hold. */
export function safeName(wanted: string): string {
	const name = wanted
		.normalize('NFC')
		.replaceAll('#', ' sharp ')
		.replaceAll('[', '(')
		.replaceAll(']', ')')
		.replace(/[\\/:*"<>|?^`%$\p{Cc}\p{Cs}]/gu, '-')
		.replace(/\s+/g, ' ')
		.replace(/^[. ]+/, (start) => (start.includes('.') ? '_' : ''))
		.replace(/[. ]+$/, '')
		.replace(/\.md$/i, '-md')
		.replace(WINDOWS_DEVICE, '$1_');
	const characters = [...name];
	if (characters.length <= MAX_NAME_LENGTH) return name || '_';
	return `${characters
		.slice(0, MAX_NAME_LENGTH - 7)
		.join('')
		.trimEnd()}-${shortHash(wanted).slice(0, 6)}`;
}

/** Hands out paths that no other file has, on a disk that ignores case too. */
export class NoteNames {
	private readonly taken = new Set<string>();
	private readonly folders = new Map<string, string>();
	private readonly empty: Map<string, string>;

	/** A new note may take the place of one of the `empty` files. */
	constructor(existing: Iterable<string>, empty: string[] = []) {
		this.empty = new Map(empty.map((path) => [folded(path), path]));
		for (const path of existing) {
			this.taken.add(folded(path));
			for (let folder = folderOf(path); folder !== ''; folder = folderOf(folder))
				this.folders.set(folded(folder), folder);
		}
	}

	release(path: string): void {
		this.taken.delete(folded(path));
	}

	/** `place` is the folders below `start`, and then the note's name. A note may keep its `own` path. */
	claim(start: string, place: string[], own?: string): string {
		let folder = start;
		for (const name of place.slice(0, -1)) {
			const wanted = inside(folder, safeName(name));
			folder = this.folders.get(folded(wanted)) ?? wanted;
			this.folders.set(folded(folder), folder);
		}
		const stem = inside(folder, safeName(place.at(-1) ?? ''));
		let path = `${stem}.md`;
		for (let copy = 2; this.taken.has(folded(path)); copy++) {
			if (own !== undefined && folded(own) === folded(path)) return own;
			const empty = this.empty.get(folded(path));
			if (own === undefined && empty && this.empty.delete(folded(path))) return empty;
			path = `${stem} ${copy}.md`;
		}
		this.taken.add(folded(path));
		return path;
	}
}
