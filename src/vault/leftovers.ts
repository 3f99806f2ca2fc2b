import { groupBy } from '../base/collections';
import { nameOf } from '../base/vault-path';
import type { VaultFiles } from '../host/ports';
import { WIKILINK } from '../render/parser';
import { withAddressesDecoded } from './links';
import { filesUnder, type NoteIndex, readNotes, type StoredNote } from './note-index';
import { ownText } from './own-text';
import { valueHash } from './properties';

/** Looser than `linksIn`: whatever might be a link keeps a note, even in code or around an image. */
const MARKDOWN_LINK = /\]\(\s*((?:[^\n()]|\([^\n()]*\))+)/g;

/** It has been kept before, and says so. */
export const isLeftover = ({ trailer }: StoredNote): boolean => trailer.props.type === valueHash('leftover');

interface LeftoverOptions {
	vault: VaultFiles;
	noteIndex: NoteIndex;
	isWritable: (note: StoredNote) => boolean;
	/** Where a note is now that the run has moved it. */
	pathOf: (id: string) => string;
}

/**
 * Of the notes that the plan no longer has, those that must stay: the user wrote in them, or they are
 * linked from text that this run does not rewrite.
 */
export async function notesToKeep(
	unplanned: StoredNote[],
	{ vault, noteIndex, isWritable, pathOf }: LeftoverOptions,
	pace: () => Promise<void>,
): Promise<StoredNote[]> {
	if (unplanned.length === 0) return [];
	const ours = new Map([...noteIndex.notes].map(([id, note]) => [pathOf(id), note]));
	const others = (await filesUnder(vault, '')).filter((path) => !ours.has(path));
	const targets = new Set<string>();
	const collect = (text: string) => {
		for (const [, link = ''] of [...text.matchAll(WIKILINK), ...text.matchAll(MARKDOWN_LINK)])
			targets.add(targetOf(link));
	};
	for (const { text } of await readNotes(vault, others)) {
		collect(text);
		await pace();
	}
	for (const note of ours.values()) {
		collect(isWritable(note) ? ownText(note.text, note.path) : note.text);
		await pace();
	}
	const canvases = await Promise.all(
		others.filter((path) => path.endsWith('.canvas')).map((path) => vault.read(path)),
	);
	// A text card may link a note too.
	for (const canvas of canvases) collect(canvas ?? '');
	const byName = groupBy([...targets], nameOf);

	return unplanned.filter((note) => {
		// Links may still be to where the user has moved it from.
		const isLinked = [note.path, note.trailer.path]
			.map((path) => `/${targetOf(path)}`)
			.some((own) => byName.get(nameOf(own))?.some((target) => own.endsWith(`/${target}`)));
		return (
			!isWritable(note) ||
			isLinked ||
			ownText(note.text, note.path) !== '' ||
			canvases.some((canvas) => canvas?.includes(note.path))
		);
	});
}

function targetOf(link: string): string {
	const [path = ''] = link.split(/\\?\||#/);
	return withAddressesDecoded(path.replace(/^<|>.*|\s+["'].*["']\s*$/g, ''))
		.trim()
		.replace(/^(\.{0,2}\/)+|\.md$/g, '')
		.toLowerCase();
}
