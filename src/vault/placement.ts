import { folderOf, inside, nameOf } from '../base/vault-path';
import { OVERVIEW, parseId } from '../wiki/ids';
import type { Page } from '../wiki/page';
import { SETTINGS_NOTE } from '../wiki/paths';
import { fileNamedBy, LinkResolver, linksIn } from './links';
import { NoteNames } from './note-names';
import type { NoteIndex, StoredNote } from './note-index';

export interface Placement {
	/** By page: its note's vault path, once the run has moved it. */
	paths: Map<string, string>;
	/** By page: the path in the wiki that the source gives it, for its trailer. */
	places: Map<string, string>;
}

interface PlacementOptions {
	/** The wiki's folder. */
	folder: string;
	noteIndex: NoteIndex;
	/** Whether the run may move a note from or to this path. */
	isInScope: (path: string) => boolean;
}

/**
 * Gives each page a path. A note moves only when its place in the source does, and then keeps the name or the
 * folder that the user gave it.
 */
export async function placePages(
	pages: Page[],
	options: PlacementOptions,
	pace: () => Promise<void>,
): Promise<Placement> {
	const { folder, noteIndex, isInScope } = options;
	const [usual, actual] = [
		new NoteNames([SETTINGS_NOTE]),
		new NoteNames([...noteIndex.paths, inside(folder, SETTINGS_NOTE)], noteIndex.empty),
	];
	const paths = new Map([...noteIndex.notes].map(([id, { path }]) => [id, path]));
	const [places, held] = [new Map<string, string>(), new Map<string, string>()];
	const homes = homesIn(noteIndex);
	const modulePlaces = new Set(pages.map(({ id }) => noteIndex.notes.get(id)?.trailer.place));
	let pinned: Set<string | undefined> | undefined;
	for (const { id, parent = OVERVIEW, place: wanted } of pages) {
		const below = (known: Map<string, string>, top: string) =>
			parent === OVERVIEW ? top : folderOf(known.get(parent) ?? '');
		const place = usual.claim(below(places, ''), wanted);
		places.set(id, place);
		await pace();
		const note = noteIndex.notes.get(id);
		if (!note) paths.set(id, actual.claim(below(paths, folder), wanted));
		const was = note?.trailer.place;
		if (!note || was === undefined || was === place) continue;

		const name =
			nameOf(note.path) === nameOf(was) ? wanted.slice(-1) : [nameOf(note.path).slice(0, -'.md'.length)];
		const isInUsualFolder = [inside(folder, folderOf(was)), homes.get(folderOf(was))].includes(
			folderOf(note.path),
		);
		const path =
			isInUsualFolder && folderOf(was) !== folderOf(place)
				? actual.claim(below(paths, folder), [...wanted.slice(0, -1), ...name], note.path)
				: actual.claim(folderOf(note.path), name, note.path);
		pinned ??= linkedFromLocked(noteIndex);
		// Two modules may change names at once, and the one that waits its turn needs no number.
		const isTaken = parseId(id).type === 'module' && modulePlaces.has(place);
		const isFree = !isTaken && !note.isLocked && !pinned.has(note.path) && [note.path, path].every(isInScope);
		// It moves in a later run, once nothing holds it or its parent.
		if (isFree && !held.has(parent)) paths.set(id, path);
		else held.set(id, was);
	}
	// New notes are written last, so they may have the paths that others leave.
	const left = [...noteIndex.notes].filter(([id, { path }]) => paths.get(id) !== path);
	for (const [, { path }] of left) actual.release(path);
	for (const { id, place } of left.length > 0 ? pages : []) {
		const path = paths.get(id) ?? '';
		if (!noteIndex.notes.has(id)) paths.set(id, actual.claim(folderOf(path), place.slice(-1), path));
	}
	return { paths, places: new Map([...places, ...held]) };
}

/** Where each module's folder is, by where we would have put it. */
function homesIn({ notes }: NoteIndex): Map<string, string> {
	const isModule = ({ trailer }: StoredNote) => parseId(trailer.id).type === 'module';
	return new Map(
		[...notes.values()]
			.filter(isModule)
			.map(({ path, trailer }) => [folderOf(trailer.place ?? ''), folderOf(path)]),
	);
}

/** A locked note keeps its bytes, so what it links to must keep its path. */
function linkedFromLocked({ notes, paths }: NoteIndex): Set<string | undefined> {
	const resolver = new LinkResolver(paths);
	const locked = [...notes.values()].filter(({ isLocked }) => isLocked);
	return new Set(
		locked.flatMap(({ path, text }) =>
			linksIn(text).map((link) => resolver.resolve(fileNamedBy(link) ?? '', path)),
		),
	);
}
