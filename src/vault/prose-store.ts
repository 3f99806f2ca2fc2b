import { sortBy } from '../base/collections';
import { shortHash } from '../base/hash';
import type { BatchRecord, BatchStore } from '../model/batches';
import type { ReplyStore } from '../model/client';
import type { Renames } from '../plan/renames';
import type { Block } from '../render/document';
import { mermaidOf } from '../render/mermaid';
import { mapBlocks } from '../render/walk';
import { parseId } from '../wiki/ids';
import type { Page } from '../wiki/page';
import { type Prose, stampSchema } from '../wiki/prose';
import { isSameJson } from './properties';
import { readBack, type ReadBackOptions } from './read-back';
import type { State } from './state';

const PROSE_FILE = 'prose.jsonl';
/** Prose that may not have reached its note yet, one file a request. */
const JOURNAL = 'journal';
const REPLIES = 'replies';
const BATCHES = `${REPLIES}/batches.jsonl`;

type Entries = [id: string, prose: Prose][];
/** Each also has a hash of the stamp that it replaces. */
type Journal = [id: string, prose: Prose, replaces: string][];

/** Of its hashes alone, which a renamed file leaves as they are. */
const versionOf = (prose?: Prose): string =>
	prose ? shortHash(JSON.stringify([prose.stamp.gist, Object.values(prose.stamp.inputs)])) : '';

/** The prose that a wiki has. Where the notes and the stored state differ, the notes win. */
export class ProseStore {
	private readonly all = new Map<string, Prose>();
	/** Those that the prose file lacks, or has in another version. */
	private readonly unsaved = new Set<string>();
	private journalled = 0;
	private hasJournal = false;

	static async of(
		state: State,
		pages: Page[],
		options: ReadBackOptions & { renames: Renames },
		pace: () => Promise<void>,
	): Promise<ProseStore> {
		const { noteIndex, renames } = options;
		const store = new ProseStore();
		for (const [id, prose] of (await state.read<Entries>(PROSE_FILE)) ?? []) {
			const now = renames.prose(prose);
			store.all.set(renames.id(id), now);
			if (now !== prose && !isSameJson([id, prose], [renames.id(id), now])) store.unsaved.add(renames.id(id));
		}
		for (const { id, passages } of pages) {
			const note = noteIndex.notes.get(id);
			const stamps = new Map(note?.trailer.prose);
			for (const passage of passages) {
				const [stamp, stored] = [stamps.get(passage.id), store.all.get(passage.id)];
				if (!note || !stamp || isSameJson(stamp, stored?.stamp)) continue;
				store.set(passage.id, renames.prose(readBack(passage, stamp, note, options)));
			}
			await pace();
		}
		for (const name of await state.list(JOURNAL)) {
			for (const [id, prose, replaces] of (await state.read<Journal>(name)) ?? []) {
				// A note that has been written since, on another device, is the later word.
				if (['', replaces, versionOf(prose)].includes(versionOf(store.get(renames.id(id)))))
					store.set(renames.id(id), renames.prose(prose));
			}
			store.journalled = Math.max(store.journalled, parseInt(name.slice(JOURNAL.length + 1)) || 0);
			store.hasJournal = true;
		}
		// What builds on a page that is gone must see so at once. Concept pages are planned later.
		const planned = new Set(pages.flatMap(({ passages }) => passages.map(({ id }) => id)));
		for (const id of store.all.keys())
			if (!planned.has(id) && parseId(id).type !== 'concept') store.all.delete(id);
		return store;
	}

	get(id: string): Prose | undefined {
		return this.all.get(id);
	}

	async save(state: State, written: Entries): Promise<void> {
		// Parsing puts a stamp's keys in the order that it has when it is read from a note.
		const entries = written.map(([id, prose]): Journal[number] => [
			id,
			{ ...prose, stamp: stampSchema.parse(prose.stamp), parts: withMermaid(prose.parts) },
			versionOf(this.get(id)),
		]);
		this.hasJournal = true;
		await state.write(`${JOURNAL}/${String(++this.journalled).padStart(6, '0')}.jsonl`, entries);
		for (const [id, prose] of entries) this.set(id, prose);
	}

	/** Merges the journal and what was read back, once the notes hold all of it. */
	async compact(state: State, isWanted: (id: string) => boolean): Promise<void> {
		if (![...this.unsaved].some(isWanted) && !this.hasJournal) return;
		await state.write(
			PROSE_FILE,
			sortBy(this.all, ([id]) => id).filter(([id]) => isWanted(id)),
		);
		await state.remove(JOURNAL);
		this.unsaved.clear();
		this.hasJournal = false;
	}

	private set(id: string, prose: Prose): void {
		this.all.set(id, prose);
		this.unsaved.add(id);
	}
}

/** A reader of format 1 knows a diagram only by its Mermaid. */
function withMermaid(parts: Prose['parts']): Prose['parts'] {
	const add = (block: Block) => [block.type === 'diagram' ? { ...block, source: mermaidOf(block) } : block];
	return Object.fromEntries(Object.entries(parts).map(([id, blocks]) => [id, mapBlocks(blocks, add)]));
}

export const readStoredProse = (state: State): Promise<unknown> => state.read(PROSE_FILE);

/** Back to what `readStoredProse` gave, or the next run would put undone prose into the notes again. */
export async function restoreProse(state: State, stored: unknown): Promise<void> {
	await (stored === undefined ? state.remove(PROSE_FILE) : state.write(PROSE_FILE, stored));
	await state.remove(JOURNAL);
}

/** Among the replies, since they are cleared together. */
export function batchStore(state: State): BatchStore {
	return {
		read: async () => (await state.read<BatchRecord[]>(BATCHES)) ?? [],
		write: (records) => state.write(BATCHES, records),
	};
}

export function replyStore(state: State): ReplyStore & { clear(): Promise<void> } {
	const name = (key: string) => `${REPLIES}/${key}.jsonl`;
	return {
		read: async (key) => (await state.read<string>(name(key))) ?? null,
		write: (key, reply) => state.write(name(key), reply),
		forget: (key) => state.remove(name(key)),
		clear: () => state.remove(REPLIES),
	};
}
