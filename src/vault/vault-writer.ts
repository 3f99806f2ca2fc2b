import { pacer } from '../host/pacer';
import type { VaultFiles } from '../host/ports';
import { type Draft, merge } from './merge';
import type { UndoLog } from './undo/log';
import type { Workspace } from './workspace';

export type Change = 'created' | 'updated' | 'unchanged' | 'removed';

/** The one write path for what the user sees. It writes only what differs, and keeps count. */
export class VaultWriter {
	readonly changes = new Map<string, Change>();
	readonly keptEdits = new Set<string>();
	readonly needsReview = new Set<string>();
	readonly warnings = new Set<string>();
	private readonly texts = new Map<string, string | null>();
	private begun?: Promise<void>;

	constructor(
		private readonly vault: VaultFiles,
		/** Runs once, before anything is changed. */
		private readonly onBegin = () => Promise.resolve(),
		/** Stops all writing. */
		private readonly signal = new AbortController().signal,
		/** Absent for what is no run, and so is not undone. */
		private readonly log?: UndoLog,
	) {}

	get hasChanged(): boolean {
		return [...this.changes.values()].some((change) => change !== 'unchanged');
	}

	begin(): Promise<void> {
		return (this.begun ??= this.onBegin().then(() => this.log?.begin()));
	}

	/** Notes that are about to be created. Logged one by one, they would double a first run's writes. */
	async logCreation(paths: string[]): Promise<void> {
		const fresh = paths.filter((path) => !this.changes.has(path));
		if (fresh.length === 0) return;
		await this.begin();
		await this.log?.creating(fresh);
	}

	/**
	 * `seen` is the note as it was last read, which saves a trip to the disk when nothing is to change. If the note has
	 * gone since, it is written again unless `isMoved` says that it is elsewhere.
	 */
	async write(
		path: string,
		draft: Draft,
		seen: string | null,
		isMoved?: () => Promise<boolean>,
	): Promise<void> {
		const last = this.texts.get(path) ?? seen;
		let merged = merge(last, draft, path);
		let isGone = false;
		await this.edit(path, last, (current) => {
			if (current === last) return merged.text;
			isGone = current === null && isMoved !== undefined;
			return isGone ? null : (merged = merge(current, draft, path)).text;
		});
		if (isGone) return (await isMoved?.()) ? undefined : this.write(path, draft, null);
		if (!draft.properties) return;
		for (const [set, holds] of [
			[this.keptEdits, merged.keptEdits],
			[this.needsReview, merged.needsReview],
		] as const) {
			if (holds) set.add(path);
			else set.delete(path);
		}
	}

	/** `change` is run again if the text is another at the moment of writing, so a late edit survives. */
	async edit(
		path: string,
		seen: string | null,
		change: (current: string | null) => string | null,
	): Promise<void> {
		let outcome: Change = 'unchanged';
		let expected = seen;
		for (let next = change(expected); next !== null && next !== expected; next = change(expected)) {
			await this.begin();
			await this.log?.changing(path, expected, next);
			this.signal.throwIfAborted();
			// Only what has been logged is written, so another text than the expected one takes another turn.
			const logged = expected;
			await this.vault.update(path, (current) => ((expected = current) === logged ? next : current));
			this.texts.set(path, expected === logged ? next : expected);
			if (expected !== logged) continue;
			outcome = logged === null ? 'created' : 'updated';
			break;
		}
		if ((this.changes.get(path) ?? 'unchanged') === 'unchanged') this.changes.set(path, outcome);
	}

	/** `edit`, from the file as it is now. */
	async update(path: string, change: (current: string | null) => string | null): Promise<void> {
		await this.edit(path, await this.read(path), change);
	}

	/** Reads a file afresh, as it must be before another part of the run builds on it. */
	async read(path: string): Promise<string | null> {
		const text = await this.vault.read(path);
		this.texts.set(path, text);
		return text;
	}

	/** To a free path. Links are the caller's to see to. */
	async move(from: string, to: string): Promise<void> {
		await this.begin();
		await this.log?.moving(from, to);
		this.signal.throwIfAborted();
		await this.vault.move(from, to);
		this.texts.delete(from);
		this.changes.delete(from);
		this.changes.set(to, 'updated');
	}

	/** The user has moved a note during the run, which an undo must know. */
	async follow(from: string, to: string): Promise<void> {
		await this.begin();
		await this.log?.moving(from, to, true);
		const change = this.changes.get(from);
		this.texts.delete(from);
		for (const paths of [this.changes, this.keptEdits, this.needsReview]) paths.delete(from);
		if (change) this.changes.set(to, change);
		await this.read(to);
	}

	/** Only if the note is still as it was seen. */
	async trash(path: string, seen: string): Promise<boolean> {
		await this.begin();
		await this.log?.changing(path, seen, null);
		this.signal.throwIfAborted();
		if (![seen, null].includes(await this.vault.read(path))) return false;
		await this.vault.trash(path);
		this.texts.delete(path);
		this.changes.set(path, 'removed');
		return true;
	}
}

/** What a step needs that writes to several notes. */
export interface WriteContext {
	vault: VaultFiles;
	/** The wikis' folder. */
	folder: string;
	writer: VaultWriter;
	pace: () => Promise<void>;
}

/** By default for what is no run, and so is not undone. */
export function writeContext(
	{ host, vault, folder }: Workspace,
	writer = new VaultWriter(vault),
	pace = pacer(host.clock),
): WriteContext {
	return { vault, folder, writer, pace };
}
