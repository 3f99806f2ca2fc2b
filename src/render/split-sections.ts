import { groupBy, sum } from '../base/collections';
import type { Block, Section } from './document';

/** In bytes, by `sizeOf`. It leaves room below 150 KB for prose, properties and the trailer. */
const NOTE_SIZE = 110_000;
const PIECE_SIZE = NOTE_SIZE / 10;

/** What rendering adds: a link's path or address, or a quote's code. */
const ADDED = Object.entries({ reference: 60, source: 130, quote: 1500 }).map(
	([type, bytes]) => [`"type":"${type}"`, bytes] as const,
);

/** Somewhat more than its Markdown takes, which is only known once every note has its path. */
function sizeOf(content: unknown): number {
	const json = JSON.stringify(content);
	let size = /[^ -~]/.test(json) ? new TextEncoder().encode(json).length : json.length;
	for (const [mark, bytes] of ADDED)
		for (let at = json.indexOf(mark); at >= 0; at = json.indexOf(mark, at + 1)) size += bytes;
	return size;
}

/** In order, in groups of at most a piece's size. */
function packed<Item>(items: Item[]): Item[][] {
	const groups: Item[][] = [];
	let room = 0;
	for (const item of items) {
		const size = sizeOf(item);
		if (size > room) [groups[groups.length], room] = [[], PIECE_SIZE];
		groups.at(-1)?.push(item);
		room -= size;
	}
	return groups;
}

function piecesOf(block: Block): Block[] {
	if (sizeOf(block) <= PIECE_SIZE) return [block];
	switch (block.type) {
		case 'table':
			return packed(block.rows).map((rows) => ({ ...block, rows }));
		case 'list':
			return packed(block.items.flatMap((item) => packed(item.flatMap(piecesOf)))).map((items) => ({
				...block,
				items,
			}));
		case 'paragraph':
			return packed(block.children).map((children) => ({ ...block, children }));
		case 'callout':
			// A note that holds only the rest has nothing to fold it away from.
			return block.isFolded
				? block.children.flatMap(piecesOf)
				: packed(block.children.flatMap(piecesOf)).map((children) => ({ ...block, children }));
		default:
			return [block];
	}
}

/** What a note keeps: its prose, and the start of each other section while there is room. */
function divided(sections: Section[], isProse: (section: Section) => boolean) {
	if (sizeOf(sections) <= NOTE_SIZE) return { kept: sections, rest: [] };
	const kept: Section[] = [];
	const rest: Section[] = [];
	let room = NOTE_SIZE;
	for (const section of sections) {
		const pieces = section.isProse ? [section.blocks] : packed(section.blocks.flatMap(piecesOf));
		const [first = []] = pieces;
		const stays = isProse(section) || sizeOf(first) <= room;
		if (stays) kept.push({ ...section, blocks: first });
		if (stays && !section.isProse) room -= sizeOf(first);
		rest.push(...pieces.slice(stays ? 1 : 0).map((blocks) => ({ ...section, blocks })));
	}
	return { kept, rest };
}

/** How many more notes these sections need. */
export function moreNotesFor(sections: Section[]): number {
	const { rest } = divided(sections, () => false);
	return Math.ceil(sum(rest, sizeOf) / NOTE_SIZE);
}

/** The sections of the first note, and of so many `more`, which share the rest evenly. */
export function splitSections(
	sections: Section[],
	more: number,
	isProse: (section: Section) => boolean,
): Section[][] {
	const { kept, rest } = divided(sections, isProse);
	const sizes = rest.map(sizeOf);
	const share = sum(sizes, (size) => size) / more;
	let before = 0;
	const notes = groupBy(rest.entries(), ([index]) => {
		const note = Math.floor(before / share);
		before += sizes[index] ?? 0;
		return note;
	});
	const joined = (pieces: Section[]) =>
		[...groupBy(pieces, ({ id }) => id).values()].flatMap(([first, ...others]) =>
			first ? { ...first, blocks: [first, ...others].flatMap(({ blocks }) => blocks) } : [],
		);
	return [kept, ...[...notes.values()].map((own) => joined(own.map(([, piece]) => piece)))];
}
