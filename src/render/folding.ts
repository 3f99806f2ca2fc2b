import { type Block, type Inline, list, paragraph, table } from './document';

export const SHOWN = 10;
/** A fold takes as much room as this many rows. */
const SLACK = 2;
/** Obsidian is slow to open a note with more in one table. */
const MAX_ROWS = 600;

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

function foldedRest<Row>(rows: Row[], shown: number, layOut: (rows: Row[]) => Block[]): Block[] {
	if (rows.length <= shown + SLACK) return layOut(rows);
	const rest = rows.slice(shown, MAX_ROWS);
	const cut = rows.length - MAX_ROWS;
	return [
		...layOut(rows.slice(0, shown)),
		...folded(`${rows.length - shown} more`, [
			...layOut(rest),
			...(cut > 0 ? paragraph(`The last ${cut} are left out, to keep this note quick to open.`) : []),
		]),
	];
}
