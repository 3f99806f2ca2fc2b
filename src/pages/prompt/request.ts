import { sum } from '../../base/collections';
import type { Codebase } from '../../codebase/codebase';
import { fileId } from '../../codebase/ids';
import { isCallable } from '../../codebase/symbols';
import type { Turn } from '../../model/model';
import type { Block } from '../../render/document';
import type { Excerpts } from '../../render/excerpts';
import { allBlocks } from '../../render/walk';
import { parseId } from '../../wiki/ids';
import type { Material } from '../../wiki/material';
import type { Passage, View } from '../../wiki/page';
import type { Prose } from '../../wiki/prose';
import type { WikiContext } from '../../wiki/wiki';
import { bestOf } from '../central-code';
import { asWritten } from './as-written';
import { assignmentOf } from './assignment';
import { fit } from './fit';
import { listed, sizeOf, summary, symbolCode } from './material';
import { layOut, tagged } from './reading';
import { mergingTold } from './told';

const CHANGED_FILE = 3000;

/** A passage that is to be written, with its old prose and the inputs that have changed since. */
export interface PassageUpdate {
	passage: Passage;
	previous?: Prose;
	changed: string[];
}

/** A change to something that the prose only depends on needs that thing, and not all the material again. */
export function materialFor(
	{ passage, previous, changed }: PassageUpdate,
	codebase: Codebase,
	view: View,
): Material[] {
	const isRevision =
		previous && !previous.lost && !passage.prompt.embedded && changed.every((key) => key.includes(':'));
	const changes = changed.flatMap((key) => {
		const id = key.slice(key.indexOf(':') + 1);
		return key.startsWith('summary:') ? [summary(id)] : key.includes(':') ? codeAt(id, codebase) : [];
	});
	return isRevision ? changes : [...passage.material(view), ...(previous ? changes : [])];
}

/** What a request reads: the blocks that it shares with others, if there is room for them whole, and then its own. */
export function blocksFor(
	updates: PassageUpdate[],
	tokens: number,
	codebase: Codebase,
	view: View,
): Material[][] {
	const ids = new Set(updates.map(({ passage }) => passage.id));
	const own = updates
		.flatMap((update) => materialFor(update, codebase, view))
		.flatMap((item): Material[] => {
			if (item.type === 'told') return [{ ...item, ids: item.ids.filter((id) => !ids.has(id)) }];
			return item.type === 'summary' && ids.has(item.id) ? [] : [item];
		})
		.filter((item) => item.type !== 'told' || item.ids.length > 0);
	const shared =
		updates
			.find(({ previous }) => !previous)
			?.passage.background?.()
			.filter(({ length }) => length > 0) ?? [];
	const blocks = [...shared, fit(mergingTold(own), Infinity, shared.flat())];
	return sum(blocks.flat(), sizeOf) <= tokens
		? blocks
		: [fit([...mergingTold(own), ...shared.flat()], tokens)];
}

export function codeAt(id: string, codebase: Codebase, tokens = CHANGED_FILE): Material[] {
	const place = codebase.place(id);
	if (!place) return parseId(id).type === 'code' ? listed('No longer in the source', [id]) : [];
	const { file, symbol } = place;
	return symbol && isCallable(symbol) ? [symbolCode(file, symbol)] : bestOf(file, tokens, codebase, symbol);
}

/** The first turn of a request: the material, any current text, and the assignment. */
export async function firstTurn(
	updates: PassageUpdate[],
	blocks: Material[][],
	context: WikiContext,
): Promise<Turn> {
	let text = '';
	const cacheAt: number[] = [];
	for (const block of blocks) {
		const laidOut = await layOut(block, context);
		if (laidOut) text += `${laidOut}\n\n`;
		if (laidOut && block !== blocks.at(-1)) cacheAt.push(text.length);
	}
	for (const update of updates)
		if (update.previous) text += `${await currentText(update, update.previous, context.excerpts)}\n\n`;
	return { role: 'user', text: text + assignmentOf(updates.map(({ passage }) => passage)), cacheAt };
}

async function currentText(
	{ passage, changed }: PassageUpdate,
	previous: Prose,
	excerpts: Excerpts,
): Promise<string> {
	const quotes = new Map<Block, string>();
	for (const block of allBlocks(Object.values(previous.parts).flat())) {
		const range = block.type === 'quote' && (await excerpts.locate(block.anchor));
		if (range) quotes.set(block, `quote:${fileId(range.file.path)}:${range.start}-${range.end}`);
	}
	const parts = Object.entries(previous.parts).map(([id, blocks]) =>
		tagged('part', { id: id === 'lead' ? 'summary' : id }, asWritten(blocks, quotes)),
	);
	const { title, traits, concepts } = previous.stamp;
	const since = changed.map(
		(key) =>
			({ subject: 'its subject', reader: "the reader's wishes" })[key] ?? key.slice(key.indexOf(':') + 1),
	);
	const attributes = { id: passage.id, changed: [...new Set(since)].join(', ') };
	return tagged(
		'current-text',
		attributes,
		[...parts, JSON.stringify({ title, traits, concepts })].join('\n'),
	);
}
