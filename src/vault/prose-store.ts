import { groupBy } from '../base/collections';
import type { BatchRecord, BatchStore } from '../model/batches';
import type { ReplyStore } from '../model/client';
import type { Renames } from '../plan/renames';
import { type Staleness, subjectHash } from '../plan/staleness';
import type { Block } from '../render/document';
import { mermaidOf } from '../render/mermaid';
import { mapBlocks } from '../render/walk';
import { parseId } from '../wiki/ids';
import type { Page, Passage } from '../wiki/page';
import { FACTS_VERSION, type Prose, type Stamp, stampSchema } from '../wiki/prose';
import { isSameJson } from './properties';
import { readBack, type ReadBackOptions } from './read-back';
import { type EarlierProse, readHistory, versionOf, writeHistory } from './prose-history';
import type { State } from './state';

const PROSE_FILE = 'prose.jsonl';
/** Prose that may not have reached its note yet, one file a request. */
const JOURNAL = 'journal';
const REPLIES = 'replies';
const BATCHES = `${REPLIES}/batches.jsonl`;

type Entries = [id: string, prose: Prose][];
/** Each also has a hash of the stamp that it replaces. */
type Journal = [id: string, prose: Prose, replaces: string][];

/** The prose that a wiki has. Where the notes and the stored state differ, the notes win. */
export class ProseStore {
	private readonly all = new Map<string, Prose>();
	/** Those that the prose file lacks, or has in another version. */
	private readonly unsaved = new Set<string>();
	private history: EarlierProse[] = [];
	private hasHistoryChanged = false;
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
		store.history = await readHistory(state);
		for (const [id, prose] of (await state.read<Entries>(PROSE_FILE)) ?? []) {
			const now = renames.prose(prose);
			store.all.set(renames.id(id), now);
			if (now === prose || isSameJson([id, prose], [renames.id(id), now])) continue;
			store.unsaved.add(renames.id(id));
			// Under its former names, it is current again on a branch that has not had the rename.
			store.keep(id, prose);
		}
		for (const { id, passages } of pages) {
			const note = noteIndex.notes.get(id);
			const stamps = new Map(note?.trailer.prose);
			for (const passage of passages) {
				const [stamp, stored] = [stamps.get(passage.id), store.all.get(passage.id)];
				if (!note || !stamp || isSameJson(stamp, stored?.stamp)) continue;
				// A run that was cut short may have restamped the note alone.
				const isRestamped =
					stored &&
					typeof passage.subject !== 'string' &&
					isSameJson(stamp, withSubject(stored.stamp, stamp.inputs.subject));
				store.set(
					passage.id,
					isRestamped ? { ...stored, stamp } : renames.prose(readBack(passage, stamp, note, options)),
				);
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
			if (!planned.has(id) && parseId(id).type !== 'concept') store.remove(id);
		return store;
	}

	get(id: string): Prose | undefined {
		return this.all.get(id);
	}

	/** Prose whose subject has only moved is current in its new place too. */
	followMoves(passages: Passage[], staleness: Staleness): void {
		for (const passage of passages) {
			const [prose, subject] = [this.get(passage.id), subjectHash(passage)];
			if (
				!prose ||
				prose.stamp.inputs.subject === subject ||
				!staleness.hasOnlyMoved(passage, prose.stamp.inputs)
			)
				continue;
			this.set(passage.id, {
				...prose,
				stamp: withSubject(prose.stamp, subject),
			});
		}
	}

	/** Gives prose the inputs that this version has for it. */
	upgrade(id: string, inputs: Stamp['inputs']): void {
		const prose = this.get(id);
		if (prose)
			this.set(id, { ...prose, stamp: stampSchema.parse({ ...prose.stamp, inputs, facts: FACTS_VERSION }) });
	}

	/** Fills in inputs that were left open. That makes no other version of the prose, so none is kept. */
	complete(id: string, inputs: Stamp['inputs']): void {
		const prose = this.get(id);
		if (!prose) return;
		this.all.set(id, { ...prose, stamp: { ...prose.stamp, inputs: { ...prose.stamp.inputs, ...inputs } } });
		this.unsaved.add(id);
	}

	/**
	 * Where prose is stale or missing, brings back an earlier version that was written from today's inputs.
	 * One that the user undid comes back only `withModel`, in place of buying it again.
	 */
	reuse(passages: Passage[], staleness: Staleness, withModel: boolean): void {
		const versions = groupBy(
			// What is replaced on the way may fit again once its summaries are back.
			[...this.all, ...this.history.filter(([, , isUndone]) => withModel || !isUndone)] as EarlierProse[],
			([id]) => id,
		);
		const earlier = new Set(this.history.map(([id]) => id));
		const known = passages.filter(({ id }) => earlier.has(id));
		const bringBack = (passage: Passage) => {
			const [, prose] =
				versions
					.get(passage.id)
					?.find(([, { stamp }]) => staleness.changedSince(passage, stamp.inputs).length === 0) ?? [];
			if (prose) this.set(passage.id, prose);
			return prose !== undefined;
		};
		// A summary that comes back may bring back what builds on it.
		while (known.filter((passage) => staleness.isStale(passage) && bringBack(passage)).length > 0);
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
		if (![...this.unsaved].some(isWanted) && !this.hasJournal && !this.hasHistoryChanged) return;
		for (const id of this.all.keys()) if (!isWanted(id)) this.remove(id);
		if (this.hasHistoryChanged) await writeHistory(state, this.history);
		await state.write(
			PROSE_FILE,
			[...this.all].sort(([a], [b]) => (a < b ? -1 : 1)),
		);
		await state.remove(JOURNAL);
		this.unsaved.clear();
		this.hasJournal = this.hasHistoryChanged = false;
	}

	private remove(id: string): void {
		const prose = this.get(id);
		if (!prose) return;
		this.all.delete(id);
		this.keep(id, prose);
	}

	private keep(id: string, prose: Prose): void {
		this.history.unshift([id, prose]);
		this.hasHistoryChanged = true;
	}

	private set(id: string, prose: Prose): void {
		if (versionOf(this.get(id)) !== versionOf(prose)) this.remove(id);
		this.all.set(id, prose);
		this.unsaved.add(id);
	}
}

const withSubject = (stamp: Stamp, subject = ''): Stamp => ({
	...stamp,
	inputs: { ...stamp.inputs, subject },
});

/** A reader of format 1 knows a diagram only by its Mermaid. */
function withMermaid(parts: Prose['parts']): Prose['parts'] {
	const add = (block: Block) => [block.type === 'diagram' ? { ...block, source: mermaidOf(block) } : block];
	return Object.fromEntries(Object.entries(parts).map(([id, blocks]) => [id, mapBlocks(blocks, add)]));
}

export const readStoredProse = (state: State): Promise<unknown> => state.read(PROSE_FILE);

/** Back to what `readStoredProse` gave, or the next run would put undone prose into the notes again. */
export async function restoreProse(state: State, stored: unknown): Promise<void> {
	const kept = new Map(stored as Entries | undefined);
	const files = await Promise.all(
		[PROSE_FILE, ...(await state.list(JOURNAL))].map((name) => state.read<Entries>(name)),
	);
	const undone = files
		.flatMap((entries) => entries ?? [])
		.filter(([id, prose]) => versionOf(prose) !== versionOf(kept.get(id)))
		.map(([id, prose]): EarlierProse => [id, prose, true]);
	if (undone.length > 0) await writeHistory(state, [...undone, ...(await readHistory(state))]);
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
