import { fileNamedBy, LinkResolver, linksIn, pointedAt, spliced } from './links';
import { isLocked } from './merge';
import { filesUnder, readNotes } from './note-index';
import { findTrailer } from './trailer';
import type { WriteContext } from './vault-writer';

/**
 * Has the whole vault's links and canvases follow notes that have moved, by old path. Doing it again changes
 * nothing, so it also serves after a crash, and after a move whose links Obsidian has seen to.
 */
export async function followMoves(
	moved: Map<string, string>,
	{ vault, writer, pace }: WriteContext,
	/** Notes whose links need no fixing, since all their text is about to be written again. */
	isRewritten: (path: string) => boolean,
): Promise<void> {
	if (moved.size === 0) return;

	const paths = await filesUnder(vault, '');
	const present = new Set(paths);
	// Where the old path is still there, the note is a copy.
	const moves = new Map([...moved].filter(([from, to]) => !present.has(from) && present.has(to)));
	if (moves.size === 0) return;
	const origins = new Map([...moves].map(([from, to]) => [to, from]));
	const before = new LinkResolver([...paths.filter((path) => !origins.has(path)), ...moves.keys()]);
	const now = new LinkResolver(paths);

	const fixed = (text: string, path: string) => {
		const changes = linksIn(text).flatMap((link) => {
			const file = fileNamedBy(link);
			const was = file && before.resolve(file, origins.get(path) ?? path);
			if (!was) return [];
			const [meant, found] = [moves.get(was) ?? was, now.resolve(file, path)];
			return found === undefined || (moves.has(was) && found !== meant) ? pointedAt(link, path, meant) : [];
		});
		return changes.length > 0 && !(isLocked(text) && findTrailer(text, path)) ? spliced(text, changes) : text;
	};
	const open = paths.filter((path) => !isRewritten(path));
	for (const { path, text } of await readNotes(vault, open)) {
		const isBehind = fixed(text, path) !== text;
		// Bytes that could not be decoded would be written back as replacement marks.
		if (isBehind && text.includes('\ufffd'))
			writer.warnings.add(
				`${path} links a note that has moved, but is not UTF-8 and was left as it is; mend the link yourself.`,
			);
		else if (isBehind) await writer.edit(path, text, (current) => current && fixed(current, path));
		await pace();
	}
	for (const path of open.filter((own) => own.endsWith('.canvas'))) {
		const text = await vault.read(path);
		if (text && withCardsMoved(text, moves) !== text)
			await writer.edit(path, text, (current) => current && withCardsMoved(current, moves));
	}
}

/** As text, so that the rest of the file keeps its bytes. */
export function withCardsMoved(canvas: string, moves: Map<string, string>): string {
	const quoted = new Map([...moves].map(([from, to]) => [JSON.stringify(from), JSON.stringify(to)]));
	return canvas.replace(/(?<="file":\s*)"(?:[^"\\]|\\.)*"/g, (file) => quoted.get(file) ?? file);
}
