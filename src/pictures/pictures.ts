import { rankBy } from '../base/collections';
import { inside } from '../base/vault-path';
import type { VaultFiles } from '../host/ports';
import { canvasText, readCanvas } from '../vault/canvas-file';
import { isBlank } from '../vault/merge';
import type { NoteIndex } from '../vault/note-index';
import type { VaultWriter } from '../vault/vault-writer';
import { MAP, NOTES_BASE, OVERVIEW, SETTINGS } from '../wiki/ids';
import type { WikiContext } from '../wiki/wiki';
import { isOurBase, mergeBase } from './base';
import { canvasDraft, canvasHash } from './canvas';
import { mergeCanvas } from './canvas-merge';
import { moduleGraph } from './module-graph';

export interface Picture {
	path: string;
	/** False until it is first written. */
	isThere: boolean;
	/** The user's copies of it, from the wiki's folder. */
	copies: string[];
}

const FILES = [
	{
		id: MAP,
		name: 'map.canvas',
		extension: '.canvas',
		// Under another name, a canvas without our record may be one that some cards were pasted into.
		isOurs: (text: string, path: string, isRenamed: boolean) => {
			const found = readCanvas(text, path);
			return (isRenamed ? found?.record : found) !== undefined;
		},
	},
	{ id: NOTES_BASE, name: 'notes.base', extension: '.base', isOurs: isOurBase },
];

/** By id, the map and the base under any name, but for one whose place a file of the user's has. */
export async function locatePictures(
	vault: VaultFiles,
	folder: string,
	{ paths, notes }: NoteIndex,
): Promise<Map<string, Picture>> {
	const pictures = new Map<string, Picture>();
	const knownCopies = notes.get(SETTINGS)?.trailer.pictureCopies ?? [];
	const relative = (path: string) => path.slice(folder.length + 1);
	for (const { id, name, extension, isOurs } of FILES) {
		const wanted = inside(folder, name);
		// On most disks, a name in another case is the same file.
		const usual = paths.find((other) => other.toLowerCase() === wanted.toLowerCase()) ?? wanted;
		const others: string[] = [];
		for (const other of paths.filter((own) => own !== usual && own.endsWith(extension)))
			if (isOurs((await vault.read(other)) ?? '', other, true)) others.push(other);
		const text = await vault.read(usual);
		const [renamed] = rankBy(others, ({ length }) => -length).filter(
			(own) => !knownCopies.includes(relative(own)),
		);
		const isUsual = text === null ? !renamed : isBlank(text) || isOurs(text, usual, false);
		const path = isUsual ? usual : renamed;
		const copies = others.filter((other) => other !== path).map(relative);
		if (path) pictures.set(id, { path, isThere: path !== usual || text !== null, copies });
	}
	return pictures;
}

export async function writePictures(
	context: WikiContext,
	writer: VaultWriter,
	pace: () => Promise<void>,
): Promise<void> {
	const { contents, folder } = context;
	const isWanted = (id: string) => contents.exists(id) && contents.isWritable(id);
	if (isWanted(MAP)) await writeCanvas(context, writer, pace);
	if (isWanted(NOTES_BASE))
		await writer.update(contents.pathOf(NOTES_BASE), (current) =>
			mergeBase(isBlank(current ?? '') ? null : current, folder),
		);
}

async function writeCanvas({ wiki, contents }: WikiContext, writer: VaultWriter, pace: () => Promise<void>) {
	const path = contents.pathOf(MAP);
	const plan = {
		project: wiki.project,
		overview: contents.pathOf(OVERVIEW),
		graph: await moduleGraph(wiki, (id) => contents.exists(id), pace),
		pathOf: (id: string) => contents.pathOf(id),
	};
	const hash = canvasHash(plan);
	const seen = await writer.read(path);
	const isCurrent = seen !== null && readCanvas(seen, path)?.record?.graph === hash;
	const draft = isCurrent ? undefined : await canvasDraft(plan, pace);
	await pace();
	await writer.edit(path, seen, (current) => {
		const found =
			current === null || isBlank(current) ? { canvas: { nodes: [], edges: [] } } : readCanvas(current, path);
		return found && draft ? canvasText(mergeCanvas(found, draft, hash)) : current;
	});
}
