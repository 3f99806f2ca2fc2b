import { ownCardsIn } from '../canvas-file';
import { SETTINGS } from '../../wiki/ids';
import { withoutOurSightings } from '../library/seen-in';
import { fileNamedBy, following, LinkResolver, linksIn } from '../links';
import { withCardsMoved } from '../moves';
import { ownText } from '../own-text';
import { findTrailer } from '../trailer';
import { emptied } from './revert-note';
import type { Fate, Rewind } from './rewind';

/** The files that an undo changes, with every link still leading somewhere. */
export async function settled(rewind: Rewind, pace: () => Promise<void>): Promise<Fate[]> {
	const stepped = new Set(rewind.fates.flatMap(({ path, now }) => (now === null ? [] : path)));
	const others = [...rewind.notes, ...rewind.canvases].flatMap(([path, text]): Fate[] =>
		stepped.has(path) ? [] : [{ path, now: text, to: path, text }],
	);
	const fates = [...rewind.fates, ...others];
	for (const fate of fates) {
		if (fate.isCreated && fate.text !== null) fate.text = emptied(fate.text, fate.path);
	}
	await keepLinked(fates, new LinkResolver(rewind.paths), pace);
	await redirectLinks(fates, rewind, pace);
	return fates.filter(
		({ path, now, to, text, isEdited }) => text !== now || (text && to !== path) || isEdited,
	);
}

/** A note that the user's text links to, or that a card of theirs shows, is never removed. */
async function keepLinked(fates: Fate[], resolver: LinkResolver, pace: () => Promise<void>): Promise<void> {
	const doomed = new Map(
		fates.filter(({ isCreated, text }) => isCreated && !text).map((fate) => [fate.path, fate]),
	);
	const taken = new Set(fates.flatMap(({ to, text }) => (text === null ? [] : to)));
	const staying = new Set(doomed.size > 0 ? fates.filter(({ text }) => text !== null) : []);
	const namedIn = (text: string, path: string): (string | undefined)[] => {
		if (path.endsWith('.canvas')) return ownCardsIn(text);
		if (!path.endsWith('.md')) return [];
		const { id, record } = findTrailer(text, path)?.trailer ?? {};
		// These stay whole, where any other note that the run created is emptied.
		const isWhole = (id === SETTINGS || record) && fates.some((fate) => fate.path === path && fate.isCreated);
		return linksIn(isWhole ? text : ownText(withoutOurSightings(text, path), path)).map(fileNamedBy);
	};
	for (const { path, text } of staying) {
		for (const file of namedIn(text ?? '', path)) {
			const fate = doomed.get(resolver.resolve(file ?? '', path) ?? '');
			if (!fate?.now || taken.has(fate.to)) continue;
			fate.text = emptied(withoutOurSightings(fate.now, fate.path), fate.path);
			fate.isEdited = true;
			staying.add(fate);
		}
		await pace();
	}
}

/** Text from before the run names places that the user has changed since; newer text, ones that the run made. */
async function redirectLinks(
	fates: Fate[],
	{ paths, moved }: Rewind,
	pace: () => Promise<void>,
): Promise<void> {
	const back = new Map(
		fates.flatMap(({ path, to, text }) => (text && to !== path ? [[path, to] as const] : [])),
	);
	const final = new Set(fates.flatMap(({ to, text }) => (text === null ? [] : to)));
	const known = new Map([...moved].map(([from, to]) => [to, from]));
	const moves = new Map([...moved, ...back].filter(([from]) => !final.has(from)));
	if (moves.size === 0) return;
	const resolver = new LinkResolver([...paths, ...final, ...moves.keys()]);
	const cards = new Map([...back].filter(([from]) => !final.has(from)));
	for (const fate of fates) {
		const { path, to, now, text } = fate;
		if (text && path.endsWith('.canvas')) fate.text = withCardsMoved(text, cards);
		if (!text || !path.endsWith('.md') || (text === now && back.size === 0)) continue;
		const from = text === now || fate.isEdited ? path : (known.get(to) ?? to);
		fate.text = following(text, [from, to], moves, resolver);
		await pace();
	}
}
