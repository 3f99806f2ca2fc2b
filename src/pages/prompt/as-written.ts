import { type Block, paragraph, reference } from '../../render/document';
import { BY_PATH, renderBlocks } from '../../render/markdown';
import { mapBlocks, mapInlines } from '../../render/walk';

/** Stored prose in the form in which the writer gives it, with ids for links. */
export function asWritten(blocks: Block[], quotes: ReadonlyMap<Block, string> = new Map()): string {
	const marked = mapBlocks(blocks, (block) => {
		if (block.type === 'diagram') return paragraph(reference('diagram'));
		if (block.type === 'callout') return block.children;
		const quote = quotes.get(block);
		return block.type === 'quote' ? paragraph(...(quote ? [reference(quote)] : [])) : [block];
	});
	const labelled = mapInlines(marked, (inline) =>
		typeof inline !== 'string' && inline.type === 'reference'
			? [{ ...inline, label: inline.label ?? '…' }]
			: [inline],
	);
	const text = renderBlocks(labelled, BY_PATH);
	return text.replace(/\\?\|…\]\]/g, ']]');
}
