import type { Diagram } from './diagram';

/** What a note says, as data. Strings are plain text: only `markdown.ts` turns them into markup. */

export type Inline =
	| string
	| { type: 'code'; text: string }
	| { type: 'strong' | 'emphasis'; children: Inline[] }
	| Reference
	| SourceLink
	/** Only from the address index or the source's remote, never from a model. */
	| { type: 'address'; url: string; label: string };

/** Becomes a link where the thing has a note, and its plain name where it has none. */
export interface Reference {
	type: 'reference';
	id: string;
	label?: string;
}

/** A file, a line of it, or a folder, whose path ends in a slash. */
export interface SourcePlace {
	path: string;
	line?: number;
}

/** Becomes a permalink where the remote has that file, and its label where it has not. */
interface SourceLink extends SourcePlace {
	type: 'source';
	label: string;
}

/** Lines of the source, found again after they move. */
export interface Anchor {
	/** The symbol around the lines, or their file. */
	id: string;
	/** From that symbol's or file's first line. */
	offset: number;
	lines: number;
	/** A hash of the first line's words. */
	head?: string;
}

export type Block =
	| { type: 'paragraph'; children: Inline[] }
	| { type: 'checkbox'; children: Inline[] }
	| { type: 'heading'; text: string }
	| { type: 'list'; ordered: boolean; items: Block[][] }
	| { type: 'table'; head: string[]; rows: Inline[][][] }
	| { type: 'callout'; kind: string; title: string; children: Block[]; isFolded?: boolean }
	| { type: 'quote'; anchor: Anchor }
	/** `ids` are what a model's diagram names. */
	| { type: 'diagram'; diagram: Diagram; ids?: string[] }
	/** Prose of format 1 may have a diagram only as the Mermaid that was written into its note. */
	| { type: 'diagram'; source: string; ids?: string[] };
export type DiagramBlock = Extract<Block, { type: 'diagram' }>;

export const code = (text: string): Inline => ({ type: 'code', text });
export const strong = (...children: Inline[]): Inline => ({ type: 'strong', children });
export const emphasis = (...children: Inline[]): Inline => ({ type: 'emphasis', children });
export const reference = (id: string, label?: string): Inline => ({ type: 'reference', id, label });
export const sourceLink = ({ path, line }: SourcePlace, label = line ? `${path}:${line}` : path): Inline => ({
	type: 'source',
	path,
	line,
	label,
});
/** For `Page.source`. The root of the source is ''. */
export const sourceFolder = (folder: string): SourcePlace => ({ path: `${folder || '.'}/` });
export const address = (url: string | null | undefined, label: string): Inline =>
	url ? { type: 'address', url, label } : label;

// These give no block for no content, so that a part with nothing to say is left out.

export function paragraph(...children: Inline[]): Block[] {
	return children.length > 0 ? [{ type: 'paragraph', children }] : [];
}

export function list(items: Inline[][], ordered = false): Block[] {
	if (items.length === 0) return [];
	return [{ type: 'list', ordered, items: items.map((item) => paragraph(...item)) }];
}

/** Columns that are empty in every row are dropped. */
export function table(head: string[], rows: Inline[][][]): Block[] {
	if (rows.length === 0) return [];
	const used = head.map((_, column) => rows.some((row) => row[column]?.some((inline) => inline !== '')));
	const keep = <T>(cells: T[]) => cells.filter((_, column) => used[column]);
	return [{ type: 'table', head: keep(head), rows: rows.map(keep) }];
}

export const diagramBlock = (diagram: Diagram): DiagramBlock => ({ type: 'diagram', diagram });

export function titled(text: string, blocks: Block[]): Block[] {
	return blocks.length > 0 ? [{ type: 'heading', text }, ...blocks] : [];
}

export function callout(kind: string, title: string, children: Block[]): Block[] {
	return children.length > 0 ? [{ type: 'callout', kind, title, children }] : [];
}

/** With commas between. Past `most`, the rest are counted. */
export function series(items: Inline[], most = Infinity): Inline[] {
	const shown = items.slice(0, most).flatMap((item, index) => (index > 0 ? [', ', item] : [item]));
	return items.length > most ? [...shown, ` and ${items.length - most} more`] : shown;
}

export interface Section {
	id: string;
	/** Empty for what stands before the first heading. */
	heading: string;
	blocks: Block[];
	/** Technologies and concepts are linked where prose first names them. */
	isProse?: boolean;
}
