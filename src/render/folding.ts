import { sum } from '../base/collections';
import { type Block, type Inline, list, paragraph, series, strong, table } from './document';

export const SHOWN = 10;
/** A fold takes as much room as this many rows. */
const SLACK = 2;

/** A collapsed callout. */
export function folded(title: string, children: Block[]): Block[] {
	return children.length > 0 ? [{ type: 'callout', kind: 'note', title, children, isFolded: true }] : [];
}

/** The first rows, and the rest folded. Give the most important first. */
export function foldedTable(head: string[], rows: Inline[][][], shown = SHOWN): Block[] {
	return foldedRest(rows, shown, (some) => table(head, some));
}

/** The first items, and the rest folded. Give the most important first. */
export function foldedList(items: Inline[][], shown = SHOWN): Block[] {
	return foldedRest(items, shown, list);
}

/** Folds the long tables among blocks that were laid out elsewhere. */
export function withFoldedTables(blocks: Block[], shown = SHOWN): Block[] {
	return blocks.flatMap((block) =>
		block.type === 'table' ? foldedTable(block.head, block.rows, shown) : block,
	);
}

/** A list item for each label, with its first names. The other names of all of them share one fold. */
export function foldedSeries(groups: [label: string, names: Inline[]][], shown = SHOWN): Block[] {
	const split = groups.map(([label, names]) => {
		const length = names.length <= shown + SLACK ? names.length : shown;
		return { label, first: names.slice(0, length), rest: names.slice(length) };
	});
	const item = (label: string, names: Inline[]) =>
		names.length > 0 ? [[...(label ? [strong(`${label}:`), ' '] : []), ...series(names)]] : [];
	const layOut = (items: Inline[][]) =>
		groups[0]?.[0] ? list(items) : items.flatMap((one) => paragraph(...one));
	return [
		...layOut(
			split.flatMap(({ label, first, rest }) =>
				item(label, first).map((own) => (rest.length > 0 ? [...own, ', …'] : own)),
			),
		),
		...folded(
			`${sum(split, ({ rest }) => rest.length)} more`,
			layOut(split.flatMap(({ label, rest }) => item(label, rest))),
		),
	];
}

/** The first names in a paragraph, and the rest folded. */
export const foldedNames = (names: Inline[], shown = SHOWN): Block[] => foldedSeries([['', names]], shown);

function foldedRest<Row>(rows: Row[], shown: number, layOut: (rows: Row[]) => Block[]): Block[] {
	if (rows.length <= shown + SLACK) return layOut(rows);
	return [
		...layOut(rows.slice(0, shown)),
		...folded(`${rows.length - shown} more`, layOut(rows.slice(shown))),
	];
}
