import type { VaultFiles } from '../host/ports';
import { inLinkStyle, type LinkStyle } from '../render/link-style';
import { findConceptsFolder, findIndex } from './library/find-library';
import { wikiFolders } from './library/find-wikis';
import { type Draft, isLocked } from './merge';
import { filesUnder, readNotes } from './note-index';
import { parseNote } from './note-text';
import { findTrailer } from './trailer';
import type { WriteContext } from './vault-writer';

/** One style holds for all the wikis in a folder, since they share the index and the concepts. */
export async function linkStyleIn(vault: VaultFiles, folder: string): Promise<LinkStyle> {
	const path = await findIndex(vault, folder);
	return findTrailer((await vault.read(path)) ?? '', path)?.trailer.links ?? 'wikilinks';
}

/** The draft of the note at `path`, in this style. */
export function styled(draft: Draft, path: string, style: LinkStyle): Draft {
	if (style === 'wikilinks') return draft;
	const sections = draft.sections.map((section) => ({
		...section,
		text: inLinkStyle(section.text, path, style),
	}));
	return { ...draft, sections };
}

/** Puts every note of ours into this style, from the notes alone. */
export async function relink({ vault, folder, writer, pace }: WriteContext, style: LinkStyle): Promise<void> {
	const folders = [folder, await findConceptsFolder(vault, folder), ...(await wikiFolders(vault, folder))];
	const below = await Promise.all(folders.map((own) => filesUnder(vault, own)));
	const paths = new Set([await findIndex(vault, folder), ...below.flat()]);
	for (const { path, text } of await readNotes(vault, [...paths])) {
		const written = findTrailer(text, path)?.trailer.path;
		// Where the path that it was written at is still there, it is a copy.
		if (written === path || (written && !paths.has(written)))
			await writer.edit(path, text, (current) => current && relinked(current, path, style));
		await pace();
	}
}

function relinked(text: string, path: string, style: LinkStyle): string {
	if (isLocked(text)) return text;
	const asStored = (lines: string) => (text.includes('\r\n') ? lines.replaceAll('\n', '\r\n') : lines);
	return parseNote(text, path)
		.chunks.filter(({ id, isEdited }) => id && !isEdited)
		.reduce(
			(note, section) =>
				note.replace(asStored(section.text), () => asStored(inLinkStyle(section.text, path, style))),
			text,
		);
}
