import { ownCardsIn } from '../canvas-file';
import { SETTINGS } from '../../wiki/ids';
import { withoutOurSeenIn } from '../library/seen-in';
import { fileNamedBy, following, LinkResolver, linksIn } from '../links';
import { withCardsMoved } from '../moves';
import { ownText } from '../own-text';
import { findTrailer } from '../trailer';
import { emptied } from './revert-note';
import type { FileChange, UndoPlan } from './undo-plan';

/** The files that an undo changes, with every link still leading somewhere. */
export async function withLinksKept(plan: UndoPlan, pace: () => Promise<void>): Promise<FileChange[]> {
	const stepped = new Set(plan.files.flatMap(({ path, now }) => (now === null ? [] : path)));
	const others = [...plan.notes, ...plan.canvases].flatMap(([path, text]): FileChange[] =>
		stepped.has(path) ? [] : [{ path, now: text, to: path, text }],
	);
	const files = [...plan.files, ...others];
	for (const file of files) {
		if (file.isCreated && file.text !== null) file.text = emptied(file.text, file.path);
	}
	await keepLinked(files, new LinkResolver(plan.paths), pace);
	await redirectLinks(files, plan, pace);
	return files.filter(
		({ path, now, to, text, isEdited }) => text !== now || (text && to !== path) || isEdited,
	);
}

/** A note that the user's text links to, or that a card of theirs shows, is never removed. */
async function keepLinked(
	files: FileChange[],
	resolver: LinkResolver,
	pace: () => Promise<void>,
): Promise<void> {
	const toRemove = new Map(
		files.filter(({ isCreated, text }) => isCreated && !text).map((file) => [file.path, file]),
	);
	const taken = new Set(files.flatMap(({ to, text }) => (text === null ? [] : to)));
	const staying = new Set(toRemove.size > 0 ? files.filter(({ text }) => text !== null) : []);
	const namedIn = (text: string, path: string): (string | undefined)[] => {
		if (path.endsWith('.canvas')) return ownCardsIn(text);
		if (!path.endsWith('.md')) return [];
		const { id, record } = findTrailer(text, path)?.trailer ?? {};
		// These stay whole, where any other note that the run created is emptied.
		const isWhole = (id === SETTINGS || record) && files.some((file) => file.path === path && file.isCreated);
		return linksIn(isWhole ? text : ownText(withoutOurSeenIn(text, path), path)).map(fileNamedBy);
	};
	for (const { path, text } of staying) {
		for (const name of namedIn(text ?? '', path)) {
			const file = toRemove.get(resolver.resolve(name ?? '', path) ?? '');
			if (!file?.now || taken.has(file.to)) continue;
			file.text = emptied(withoutOurSeenIn(file.now, file.path), file.path);
			file.isEdited = true;
			staying.add(file);
		}
		await pace();
	}
}

/** Text from before the run names places that the user has changed since; newer text, ones that the run made. */
async function redirectLinks(
	files: FileChange[],
	{ paths, moved }: UndoPlan,
	pace: () => Promise<void>,
): Promise<void> {
	const back = new Map(
		files.flatMap(({ path, to, text }) => (text && to !== path ? [[path, to] as const] : [])),
	);
	const final = new Set(files.flatMap(({ to, text }) => (text === null ? [] : to)));
	const known = new Map([...moved].map(([from, to]) => [to, from]));
	const moves = new Map([...moved, ...back].filter(([from]) => !final.has(from)));
	if (moves.size === 0) return;
	const resolver = new LinkResolver([...paths, ...final, ...moves.keys()]);
	const cards = new Map([...back].filter(([from]) => !final.has(from)));
	for (const file of files) {
		const { path, to, now, text } = file;
		if (text && path.endsWith('.canvas')) file.text = withCardsMoved(text, cards);
		if (!text || !path.endsWith('.md') || (text === now && back.size === 0)) continue;
		const from = text === now || file.isEdited ? path : (known.get(to) ?? to);
		file.text = following(text, [from, to], moves, resolver);
		await pace();
	}
}
