import type { BatchRecord, BatchStore } from '../model/batches';
import type { ReplyStore } from '../model/client';
import type { Page } from '../pages/page';
import { type Prose, stampSchema } from '../pages/prose';
import type { Codebase } from '../plan/codebase';
import type { Notebook } from './notebook';
import { readBack } from './read-back';
import type { State } from './state';

const SETTLED = 'prose.jsonl';
/** Prose that may not have reached its note yet, one file a request. */
const JOURNAL = 'journal';
const REPLIES = 'replies';
const BATCHES = `${REPLIES}/batches.jsonl`;

type Entries = [id: string, prose: Prose][];

/** The prose that a wiki has. Where the notes and the stored state differ, the notes win. */
export class ProseStore {
	private readonly all = new Map<string, Prose>();
	private journalled = 0;
	private isSettled = true;

	static async of(
		state: State,
		pages: Page[],
		notebook: Notebook,
		codebase: Codebase,
		pace: () => Promise<void>,
	): Promise<ProseStore> {
		const store = new ProseStore();
		for (const [id, prose] of (await state.read<Entries>(SETTLED)) ?? []) store.all.set(id, prose);
		for (const { id, passages } of pages) {
			const note = notebook.notes.get(id);
			const stamps = new Map(note?.trailer.prose);
			for (const passage of note ? passages : []) {
				const [stamp, stored] = [stamps.get(passage.id), store.all.get(passage.id)];
				if (!note || !stamp || JSON.stringify(stamp) === JSON.stringify(stored?.stamp)) continue;
				store.all.set(passage.id, readBack(passage, stamp, note, notebook, codebase));
			}
			await pace();
		}
		for (const name of await state.list(JOURNAL)) {
			for (const [id, prose] of (await state.read<Entries>(name)) ?? []) store.all.set(id, prose);
			store.journalled = Math.max(store.journalled, parseInt(name.slice(JOURNAL.length + 1)) || 0);
			store.isSettled = false;
		}
		return store;
	}

	get(id: string): Prose | undefined {
		return this.all.get(id);
	}

	async save(state: State, written: Entries): Promise<void> {
		// Parsing puts a stamp's keys in the order that it has when it is read from a note.
		const entries = written.map(([id, prose]): Entries[number] => [
			id,
			{ ...prose, stamp: stampSchema.parse(prose.stamp) },
		]);
		this.isSettled = false;
		await state.write(`${JOURNAL}/${String(++this.journalled).padStart(6, '0')}.jsonl`, entries);
		for (const [id, prose] of entries) this.all.set(id, prose);
	}

	/** Folds the journal in, once the notes hold all of it. */
	async settle(state: State, isWanted: (id: string) => boolean): Promise<void> {
		if (this.isSettled) return;
		await state.write(
			SETTLED,
			[...this.all].filter(([id]) => isWanted(id)).sort(([a], [b]) => (a < b ? -1 : 1)),
		);
		await state.remove(JOURNAL);
		this.isSettled = true;
	}
}

export const settledProse = (state: State): Promise<unknown> => state.read(SETTLED);

/** Back to what `settledProse` gave, or the next run would put undone prose into the notes again. */
export async function rewindProse(state: State, settled: unknown): Promise<void> {
	await (settled === undefined ? state.remove(SETTLED) : state.write(SETTLED, settled));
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
