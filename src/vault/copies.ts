import { groupBy, rankBy, unique } from '../base/collections';
import { folderOf, inside, nameOf } from '../base/vault-path';
import { OVERVIEW, SETTINGS } from '../wiki/ids';
import { SETTINGS_NOTE } from '../wiki/paths';
import { sidesOf } from './conflicts';
import { withoutOurSeenIn } from './library/seen-in';
import { normalised, parseNote, userText } from './note-text';
import { ownText } from './own-text';
import { ownProperties } from './properties';
import { plainInline } from './section-hash';
import { findTrailer, type Trailer, trailerText } from './trailer';

// A copy has its original's trailer, and so looks like a renamed note once the original has gone. So a note that is
// found with a copy gets the next edition, and the settings note records it. A copy itself is never written to.

interface Found {
	path: string;
	text: string;
	trailer: Trailer;
	isLocked: boolean;
}

export interface Ownership<Note> {
	/** By page id. */
	originals: Map<string, Note>;
	/** The user's copies of this wiki's notes. Notes from another wiki are in neither. */
	copies: Note[];
	/** Second notes for one page that we wrote ourselves, as on two branches of the vault, with no words that the first lacks. */
	duplicates: Note[];
	/** By page id: any note of a lower edition is a copy. */
	editions: Map<string, number>;
	/** Where the wiki has been, which some of its notes may still say. */
	formerFolders: string[];
}

export const editionOf = ({ trailer }: Pick<Found, 'trailer'>): number => trailer.edition ?? 0;

export const isWrittenIn = (folder: string, { trailer }: Pick<Found, 'trailer'>): boolean =>
	trailer.path.startsWith(`${folder}/`);

/** Tells a wiki's own notes from the others with a trailer in its folder. `empty` are its notes with no text. */
export function ownershipOf<Note extends Found>(
	found: Note[],
	folder: string,
	empty: string[],
): Ownership<Note> {
	const settings = found.find(
		({ path, trailer }) => trailer.id === SETTINGS && path === inside(folder, SETTINGS_NOTE),
	);
	const homes = homesOf(found, folder, settings);
	const writtenAt = (note: Note) => {
		const home = homes.find((own) => isWrittenIn(own, note));
		return home === undefined ? note.trailer.path : folder + note.trailer.path.slice(home.length);
	};
	// A locked note is never told that its wiki has moved.
	const own = found.filter(
		(note) => !settings || note.isLocked || homes.some((home) => isWrittenIn(home, note)),
	);

	const editions = new Map(settings?.trailer.editions);
	const [originals, copies, duplicates] = [new Map<string, Note>(), [] as Note[], [] as Note[]];
	for (const [id, all] of groupBy(own, ({ trailer }) => trailer.id)) {
		const spare = duplicatesAmong(all, writtenAt);
		duplicates.push(...spare);
		const namesakes = all.filter((note) => !spare.includes(note));
		const edition = Math.max(editions.get(id) ?? 0, ...namesakes.map(editionOf));
		const moved = namesakes.filter((note) => editionOf(note) === edition && !empty.includes(writtenAt(note)));
		const original =
			namesakes.find((note) => note.path === note.trailer.path) ??
			namesakes.find((note) => note.path === writtenAt(note)) ??
			moved.find(({ path, trailer }) => nameOf(path) === nameOf(trailer.path)) ??
			rankBy(moved, ({ path }) => -path.length)[0];
		const others = namesakes.filter((note) => note !== original);
		if (original) originals.set(id, original);
		copies.push(...others);
		const next = Math.max(edition, ...others.map((note) => editionOf(note) + 1));
		// The settings are known by their name, and a locked note cannot be given a new edition.
		if (next > 0 && id !== SETTINGS && !original?.isLocked) editions.set(id, next);
	}
	return { originals, copies, duplicates, editions, formerFolders: homes.slice(1) };
}

/** A copy that the user made still says where its original is. Ours say where they are, or git has left a conflict in them. */
function duplicatesAmong<Note extends Found>(namesakes: Note[], writtenAt: (note: Note) => string): Note[] {
	if (namesakes.length < 2) return [];
	const ours = namesakes.filter((note) => note.path === writtenAt(note) || sidesOf(normalised(note.text)));
	const [kept, ...others] = rankBy(ours, ({ isLocked, text, path }) =>
		isLocked ? Infinity : ownText(text, path).length,
	);
	return others.filter((note) => kept && !note.isLocked && linesOnlyIn(note, kept.text).length === 0);
}

/** The lines that a person wrote in a note, and that the other text lacks. */
export function linesOnlyIn({ text, path, trailer }: Found, other: string): string[] {
	const note = parseNote(withoutOurSeenIn(text, path), path);
	const known = new Set(other.split(/\r?\n/).map((line) => plainInline(line.trim())));
	const own = `${userText(note)}\n${ownProperties(note.frontmatter, note.trailer?.props ?? trailer.props)}`;
	return unique(own.split('\n').map((line) => line.trim())).filter(
		(line) => /[\p{L}\p{N}]/u.test(line) && !known.has(plainInline(line)),
	);
}

/** The wiki's folder, and then those that it has had. */
function homesOf(found: Found[], folder: string, settings?: Found): string[] {
	const { path, formerFolders = [] } = settings?.trailer ?? {};
	const homes = [folder, ...(path ? [folderOf(path)] : []), ...formerFolders];
	// The settings may have been saved or restored since the move, outside a run.
	const overviews = found.filter(({ trailer }) => trailer.id === OVERVIEW);
	const isKnown = overviews.some((note) => homes.some((home) => isWrittenIn(home, note)));
	return unique([...homes, ...(isKnown ? [] : overviews.map(({ trailer }) => folderOf(trailer.path)))]);
}

export function withEdition(text: string, path: string, edition: number): string {
	const found = findTrailer(text, path);
	if (!found) return text;
	return text.slice(0, found.start) + trailerText({ ...found.trailer, edition }) + text.slice(found.end);
}
