import type { VaultFiles } from '../host/ports';
import { type Draft, merge } from './merge';

export type Change = 'created' | 'updated' | 'unchanged' | 'removed';

/** The one write path for what the user sees. It writes only what differs, and keeps count. */
export class Scribe {
	readonly changes = new Map<string, Change>();
	readonly keptEdits = new Set<string>();
	readonly needsReview = new Set<string>();
	private readonly texts = new Map<string, string | null>();
	private begun?: Promise<void>;

	constructor(
		private readonly vault: VaultFiles,
		/** Runs once, before anything is changed. */
		private readonly onBegin = () => Promise.resolve(),
		/** Stops all writing. */
		private readonly signal = new AbortController().signal,
	) {}

	get hasChanged(): boolean {
		return [...this.changes.values()].some((change) => change !== 'unchanged');
	}

	begin(): Promise<void> {
		return (this.begun ??= this.onBegin());
	}

	/** `seen` is the note as it was last read, which saves a trip to the disk when nothing is to change. */
	async write(path: string, draft: Draft, seen: string | null): Promise<void> {
		const last = this.texts.get(path) ?? seen;
		let merged = merge(last, draft, path);
		await this.edit(
			path,
			last,
			(current) => (current === last ? merged : (merged = merge(current, draft, path))).text,
		);
		if (!draft.properties) return;
		for (const [set, holds] of [
			[this.keptEdits, merged.keptEdits],
			[this.needsReview, merged.needsReview],
		] as const) {
			if (holds) set.add(path);
			else set.delete(path);
		}
	}

	/** `change` is run again on the text that is there at the moment of writing, so a late edit survives. */
	async edit(
		path: string,
		seen: string | null,
		change: (current: string | null) => string | null,
	): Promise<void> {
		let outcome: Change = 'unchanged';
		if (change(seen) !== seen) {
			await this.begin();
			this.signal.throwIfAborted();
			await this.vault.update(path, (current) => {
				const next = change(current);
				outcome = next === current ? 'unchanged' : current === null ? 'created' : 'updated';
				this.texts.set(path, next);
				return next;
			});
		}
		if ((this.changes.get(path) ?? 'unchanged') === 'unchanged') this.changes.set(path, outcome);
	}

	/** Reads a file afresh, as it must be before another part of the run builds on it. */
	async read(path: string): Promise<string | null> {
		const text = await this.vault.read(path);
		this.texts.set(path, text);
		return text;
	}

	/** Only if the note is still as it was seen. */
	async trash(path: string, seen: string): Promise<boolean> {
		await this.begin();
		this.signal.throwIfAborted();
		if (![seen, null].includes(await this.vault.read(path))) return false;
		await this.vault.trash(path);
		this.changes.set(path, 'removed');
		return true;
	}
}
