import type { VaultFiles } from '../host/ports';
import { WIKILINK } from '../render/parser';
import { withAddressesDecoded } from './links';
import { parseNote, userText } from './note-text';
import { filesUnder, type Notebook, readNotes, type StoredNote } from './notebook';
import { ownProperties } from './properties';
import { nameOf } from './wiki-paths';

/** Looser than `linksIn`: whatever might be a link keeps a note, even in code or around an image. */
const MARKDOWN_LINK = /\]\(\s*((?:[^\n()]|\([^\n()]*\))+)/g;

/** What a person wrote in a note of ours. */
export function ownText({ text, path, trailer }: StoredNote): string {
	const note = parseNote(text, path);
	return userText(note) + ownProperties(note.frontmatter, trailer.props);
}

interface Shelf {
	vault: VaultFiles;
	notebook: Notebook;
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
	{ vault, notebook, isWritable, pathOf }: Shelf,
	pace: () => Promise<void>,
): Promise<StoredNote[]> {
	if (unplanned.length === 0) return [];
	const ours = new Map([...notebook.notes].map(([id, note]) => [pathOf(id), note]));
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
		collect(isWritable(note) ? ownText(note) : note.text);
		await pace();
	}
	const canvases = await Promise.all(
		others.filter((path) => path.endsWith('.canvas')).map((path) => vault.read(path)),
	);
	// A text card may link a note too.
	for (const canvas of canvases) collect(canvas ?? '');
	const byName = new Map<string, string[]>();
	for (const target of targets) byName.set(nameOf(target), [...(byName.get(nameOf(target)) ?? []), target]);

	return unplanned.filter((note) => {
		// Links may still be to where the user has moved it from.
		const isLinked = [note.path, note.trailer.path]
			.map((path) => `/${targetOf(path)}`)
			.some((own) => byName.get(nameOf(own))?.some((target) => own.endsWith(`/${target}`)));
		return (
			!isWritable(note) ||
			isLinked ||
			ownText(note) !== '' ||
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
