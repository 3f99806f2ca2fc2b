import { inside } from '../base/vault-path';
import type { VaultFiles } from '../host/ports';
import { canvasText, readCanvas } from '../vault/canvas-file';
import type { VaultWriter } from '../vault/vault-writer';
import { MAP, NOTES_BASE, OVERVIEW } from '../wiki/ids';
import type { Wiki, WikiContext } from '../wiki/wiki';
import { isOurBase, mergeBase } from './base';
import { canvasDraft, canvasHash } from './canvas';
import { mergeCanvas } from './canvas-merge';
import { moduleGraph } from './module-graph';

export interface Picture {
	path: string;
	/** False until it is first written. */
	isThere: boolean;
}

const FILES = [
	{
		id: MAP,
		name: 'map.canvas',
		isOurs: (text: string, path: string) => readCanvas(text, path) !== undefined,
	},
	{ id: NOTES_BASE, name: 'notes.base', isOurs: isOurBase },
];

/** By id, the map and the base, but for one whose place a file of the user's has. `paths` are the wiki's. */
export async function findPictures(
	vault: VaultFiles,
	folder: string,
	paths: string[],
	{ site }: Wiki,
): Promise<Map<string, Picture>> {
	const pictures = new Map<string, Picture>();
	for (const { id, name, isOurs } of site ? [] : FILES) {
		const wanted = inside(folder, name);
		// On most disks, a name in another case is the same file.
		const path = paths.find((other) => other.toLowerCase() === wanted.toLowerCase()) ?? wanted;
		const text = await vault.read(path);
		if (text === null || isOurs(text, path)) pictures.set(id, { path, isThere: text !== null });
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
		await writer.update(contents.pathOf(NOTES_BASE), (current) => mergeBase(current, folder));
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
		const found = current === null ? { canvas: { nodes: [], edges: [] } } : readCanvas(current, path);
		return found && draft ? canvasText(mergeCanvas(found, draft, hash)) : current;
	});
}
