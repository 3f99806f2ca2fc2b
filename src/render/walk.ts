import type { Anchor, Block, Inline } from './document';

/** Every block, nested ones included, in reading order. */
export function allBlocks(blocks: Block[], found: Block[] = []): Block[] {
	for (const block of blocks) {
		found.push(block);
		if (block.type === 'list') for (const item of block.items) allBlocks(item, found);
		else if (block.type === 'callout') allBlocks(block.children, found);
	}
	return found;
}

/** Every inline, nested ones included, in reading order. */
export function allInlines(blocks: Block[]): Inline[] {
	const found: Inline[] = [];
	const add = (inline: Inline) => {
		if (typeof inline !== 'string' && 'children' in inline) inline.children.forEach(add);
		else found.push(inline);
	};
	for (const block of allBlocks(blocks)) {
		if (block.type === 'paragraph') block.children.forEach(add);
		else if (block.type === 'table') for (const row of block.rows) for (const cell of row) cell.forEach(add);
	}
	return found;
}

export function referencedIds(blocks: Block[]): string[] {
	return allInlines(blocks).flatMap((inline) =>
		typeof inline !== 'string' && inline.type === 'reference' ? [inline.id] : [],
	);
}

/** Replaces each inline that holds no others. */
export function mapInlines(blocks: Block[], change: (inline: Inline) => Inline[]): Block[] {
	const mapAll = (inlines: Inline[]): Inline[] =>
		inlines.flatMap((inline) =>
			typeof inline !== 'string' && 'children' in inline
				? [{ ...inline, children: mapAll(inline.children) }]
				: change(inline),
		);
	return blocks.map((block) => {
		switch (block.type) {
			case 'paragraph':
				return { ...block, children: mapAll(block.children) };
			case 'list':
				return { ...block, items: block.items.map((item) => mapInlines(item, change)) };
			case 'callout':
				return { ...block, children: mapInlines(block.children, change) };
			case 'table':
				return { ...block, rows: block.rows.map((row) => row.map(mapAll)) };
			default:
				return block;
		}
	});
}

/** Joins neighbouring strings, so that no rule about text misses what spans two of them. */
export function joinText(inlines: Inline[]): Inline[] {
	const joined: Inline[] = [];
	for (const inline of inlines) {
		const last = joined.at(-1);
		if (typeof inline === 'string' && typeof last === 'string') joined[joined.length - 1] = last + inline;
		else if (inline !== '') joined.push(inline);
	}
	return joined;
}

export function plainText(inlines: Inline[]): string {
	return inlines
		.map((inline) => {
			if (typeof inline === 'string') return inline;
			if (inline.type === 'code') return inline.text;
			if (inline.type === 'reference') return inline.label ?? inline.id;
			return 'label' in inline ? inline.label : plainText(inline.children);
		})
		.join('');
}

export function firstParagraph(blocks: Block[] | undefined): Inline[] {
	return blocks?.find((block) => block.type === 'paragraph')?.children ?? [];
}

const SENTENCE_END = /(?<=[.!?]["')”]?\s)(?<!\b(?:e\.g|i\.e|vs|cf)\.\s)(?![a-z\s])|(?<=[。！？])/;

/** Splits at the ends of sentences, each keeping the space after it. */
export function sentences<T extends object>(inlines: (string | T)[]): (string | T)[][] {
	const result: (string | T)[][] = [[]];
	for (const inline of inlines) {
		// The mark stands for whatever follows, since `split` never cuts at the very end.
		const pieces = typeof inline === 'string' ? `${inline}\0`.split(SENTENCE_END) : [inline];
		for (const [index, piece] of pieces.entries()) {
			if (index > 0) result.push([]);
			const kept = typeof piece === 'string' ? piece.replace(/\0$/, '') : piece;
			if (kept !== '') result.at(-1)?.push(kept);
		}
	}
	return result.filter((sentence) => sentence.length > 0);
}

/** Replaces each block, nested ones first. */
export function mapBlocks(blocks: Block[], change: (block: Block) => Block[]): Block[] {
	return blocks.flatMap((block) => {
		if (block.type === 'list') {
			const items = block.items.map((item) => mapBlocks(item, change)).filter((item) => item.length > 0);
			return items.length > 0 ? change({ ...block, items }) : [];
		}
		if (block.type !== 'callout') return change(block);
		const children = mapBlocks(block.children, change);
		return children.length > 0 ? change({ ...block, children }) : [];
	});
}

export function anchorsIn(blocks: Block[]): Anchor[] {
	return allBlocks(blocks).flatMap((block) => (block.type === 'quote' ? block.anchor : []));
}

/** The opening words of each list item, in a fold or not. */
export function listItems(blocks: Block[]): Inline[][] {
	return allBlocks(blocks).flatMap((block) => (block.type === 'list' ? block.items.map(firstParagraph) : []));
}
