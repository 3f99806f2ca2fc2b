import { unique } from '../../base/collections';
import type { Codebase } from '../../codebase/codebase';
import { fileId } from '../../codebase/ids';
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
import { listed, summary, symbolCode } from './material';
import { fit, layOut, tagged } from './reading';

const CHANGED_FILE = 3000;
const MAX_KNOWN_GOTCHAS = 12;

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
	if (!isRevision) return withAlreadyTold(passage, passage.material(view), view);
	return changed.flatMap((key) => {
		const id = key.slice(key.indexOf(':') + 1);
		return key.startsWith('summary:') ? [summary(id)] : codeAt(id, codebase);
	});
}

/** Writers who read the same code find the same traps in it, so each is shown those that have a home. */
function withAlreadyTold({ buildsOn }: Passage, material: Material[], view: View): Material[] {
	if (!buildsOn) return material;
	const read = material.flatMap((item) => (item.type === 'code' ? fileId(item.file.path) : []));
	const modules = buildsOn.filter((id) => parseId(id).type === 'module');
	const homes = unique([...read, ...modules]).filter((id) => view.exists(id));
	return [...material, ...homes.slice(0, MAX_KNOWN_GOTCHAS).map((id): Material => ({ type: 'told', id }))];
}

export function codeAt(id: string, codebase: Codebase, tokens = CHANGED_FILE): Material[] {
	const place = codebase.place(id);
	if (!place) return parseId(id).type === 'code' ? listed('No longer in the source', [id]) : [];
	return place.symbol ? [symbolCode(place.file, place.symbol, 200)] : bestOf(place.file, tokens, codebase);
}

/** The first turn of a request: the material, any current text, and the assignment. */
export async function requestText(
	updates: PassageUpdate[],
	tokens: number,
	context: WikiContext,
): Promise<string> {
	const own = new Set(updates.map(({ passage }) => passage.id));
	const wanted = updates
		.flatMap((update) => materialFor(update, context.wiki.codebase, context.contents))
		.filter((item) => item.type !== 'summary' || !own.has(item.id));
	const texts = [await layOut(fit(wanted, tokens), context)];
	for (const update of updates) texts.push(await currentText(update, context.excerpts));
	texts.push(assignmentOf(updates.map(({ passage }) => passage)));
	return texts.filter((text) => text !== '').join('\n\n');
}

async function currentText(
	{ passage, previous, changed }: PassageUpdate,
	excerpts: Excerpts,
): Promise<string> {
	if (!previous) return '';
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
