import { join } from 'pathe';
import { memoize } from '../../base/memoize';
import { folderOf, nameOf } from '../../base/vault-path';
import { isOurBase } from '../../pictures/base';
import { locatePictures } from '../../pictures/pictures';
import { readDrawing } from '../../pictures/drawings/drawing-file';
import { outerRules } from '../../source/folder/outer-rules';
import type { WorkingCopy } from '../../source/folder/working-copy';
import { readCanvas } from '../../vault/canvas-file';
import { findConceptsFolder, findIndex } from '../../vault/library/find-library';
import { LIBRARY_FILES } from '../../vault/library/registry';
import { NoteIndex } from '../../vault/note-index';
import { findTrailer } from '../../vault/trailer';
import type { Workspace } from '../../vault/workspace';

export interface OurFiles {
	/** The text of each, by vault path. */
	texts: Map<string, string>;
	/** Every file beside them, ours or not. */
	present: Set<string>;
	/** The folders that they are in. */
	folders: string[];
	ignored: string[];
}

export const mayBeOurs = (path: string): boolean => /\.(md|canvas|base|excalidraw|yaml)$/.test(path);

export function isOurs(text: string, path: string): boolean {
	if (path.endsWith('.md')) return findTrailer(text, path) !== undefined;
	if (path.endsWith('.yaml')) return LIBRARY_FILES.includes(nameOf(path));
	if (path.endsWith('.excalidraw')) return readDrawing(text, path) !== undefined;
	if (path.endsWith('.canvas')) return readCanvas(text, path) !== undefined;
	return path.endsWith('.base') && isOurBase(text);
}

/** What we wrote for these wikis, with the index and the concepts that all wikis share. */
export async function ourFiles(
	workspace: Workspace,
	wikis: string[],
	copy: WorkingCopy,
	pace: () => Promise<void>,
): Promise<OurFiles> {
	const { vault } = workspace;
	const folders = [...wikis, await findConceptsFolder(vault, workspace.folder)];
	const texts = new Map<string, string>();
	const others = [await findIndex(vault, workspace.folder)];
	const present = new Set<string>();
	for (const folder of folders) {
		// The index tells a note of ours from the user's copy of it.
		const noteIndex = await NoteIndex.of(vault, folder, pace);
		const { notes, paths } = noteIndex;
		for (const { path, text } of notes.values()) texts.set(path, text);
		for (const path of paths) present.add(path);
		for (const { path } of (await locatePictures(vault, folder, noteIndex)).values()) others.push(path);
		const extension = wikis.includes(folder) ? '.excalidraw' : '.yaml';
		others.push(...paths.filter((path) => path.endsWith(extension)));
	}
	for (const path of others) {
		const text = await vault.read(path);
		if (text !== null && isOurs(text, path)) texts.set(path, text);
	}
	const ignored: string[] = [];
	const isIgnored = ignoring(copy, workspace);
	for (const path of texts.keys()) if (await isIgnored(path)) ignored.push(path);
	for (const path of ignored) texts.delete(path);
	return { texts, present, folders, ignored };
}

function ignoring(copy: WorkingCopy, { host }: Workspace): (path: string) => Promise<boolean> {
	const rulesIn = memoize(async (folder) => {
		const prefix = copy.prefix + (folder && `${folder}/`);
		const { rules, ignored } = await outerRules({ ...copy, prefix }, host);
		return { ignored, rules: rules.with('', await host.disk.read(join(copy.top, prefix, '.gitignore'))) };
	});
	return async (path) => {
		const { rules, ignored } = await rulesIn(folderOf(path));
		return ignored || rules.ignores(nameOf(path));
	};
}
