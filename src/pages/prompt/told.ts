import { rankBy, groupBy, sum } from '../../base/collections';
import { tokensIn } from '../../model/usage';
import type { Block, Inline } from '../../render/document';
import { allBlocks, allInlines } from '../../render/walk';
import type { Material } from '../../wiki/material';
import { type View, sectionsOf, DESCRIBED } from '../../wiki/page';
import { readable } from '../../wiki/readable';
import type { WikiContext } from '../../wiki/wiki';

type Told = Material & { type: 'told' };

/** A note's prose, less its sentences on single symbols. */
export function proseOf(id: string, view: View): Block[] {
	const parts = view.page(id)?.passages.slice(0, 1).flatMap(sectionsOf) ?? [];
	return parts.flatMap((part) => (part === DESCRIBED ? [] : view.part(id, part)));
}

/** What earlier notes say, by note: enough for a writer to know a fact again, with names in place of ids. */
export function toldIn(
	{ ids, tokens, about }: Told,
	{ contents, wiki }: WikiContext,
): [id: string, text: string][] {
	const paths = new Set(about?.map(({ path }) => path));
	const names = new Set(about?.flatMap(({ symbols }) => symbols.map(({ name }) => name)));
	const namesThem = (inline: Inline) =>
		typeof inline !== 'string' &&
		(inline.type === 'code'
			? names.has(inline.text)
			: inline.type === 'reference' && paths.has(wiki.codebase.place(inline.id)?.file.path ?? ''));
	const texts = ids.map((id) => {
		const said = allBlocks(proseOf(id, contents)).filter((block) => block.type === 'paragraph');
		const wanted = said.filter((block) => !about || allInlines([block]).some(namesThem));
		return wanted.map((block) => readable(allInlines([block])));
	});
	// The first paragraph of each note, then the second of each, so that no note takes all the room.
	const turns = rankBy(
		texts.flatMap((own) => own.map((text, place) => ({ text, place }))),
		({ place }) => -place,
	);
	let left = tokens;
	const kept = new Set(turns.flatMap(({ text }) => ((left -= tokensIn(text.length)) >= 0 ? text : [])));
	return ids.flatMap((id, index): [string, string][] => {
		const own = texts[index]?.filter((text) => kept.has(text)) ?? [];
		return own.length > 0 ? [[id, own.join('\n')]] : [];
	});
}

/** Pages of one request are often told of the same notes, which are then given once. */
export function mergingTold(items: Material[]): Material[] {
	const told = groupBy(
		items.filter((item) => item.type === 'told'),
		({ ids, about }) => JSON.stringify([ids, !about]),
	);
	const merged = [...told.values()].flatMap(([first, ...others]) =>
		!first
			? []
			: first.about
				? {
						...first,
						about: [first, ...others].flatMap(({ about = [] }) => about),
						tokens: sum([first, ...others], ({ tokens }) => tokens),
					}
				: first,
	);
	return [...items.filter(({ type }) => type !== 'told'), ...merged];
}
