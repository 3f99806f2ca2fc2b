import pLimit from 'p-limit';
import type { Clock } from '../host/ports';
import { ModelFailure } from './failure';
import type { BatchResult, BatchService, ModelRequest, StreamEvents } from './model';

/** A level is whole once this long has passed without a new request. */
const DEBOUNCE = 500;
const FIRST_POLL = 250;
const MAX_POLL = 30_000;
/** The service takes 100,000 requests or 256 MB. A batch is held in memory twice while it is sent. */
const MAX_REQUESTS = 10_000;
const MAX_CHARACTERS = 30_000_000;

/** A batch that the service may be working on. It is stored, so that a later run collects it. */
export interface BatchRecord {
	/** Absent until the service has answered. */
	id?: string;
	sentAt: number;
	keys: string[];
}

export interface BatchStore {
	read(): Promise<BatchRecord[]>;
	write(records: BatchRecord[]): Promise<void>;
}

interface PendingBatch {
	requests: Map<string, ModelRequest>;
	characters: number;
	lastAt: number;
	sent?: Promise<BatchRecord>;
}

/** Gathers the requests that are ready together into one batch, and hands each its own result. */
export class Batches {
	/** Where each reply that nobody has taken yet is to come from. */
	private readonly unclaimed = new Map<string, BatchRecord>();
	private readonly collecting = new Map<BatchRecord, Promise<Map<string, BatchResult>>>();
	private readonly pending = new Map<BatchService, PendingBatch>();
	private readonly running = new Map<string, BatchService>();
	private readonly serially = pLimit(1);

	private constructor(
		private readonly records: BatchRecord[],
		private readonly store: BatchStore,
		private readonly clock: Clock,
		private readonly signal: AbortSignal,
	) {
		for (const record of records) this.expect(record);
	}

	static async open(store: BatchStore, clock: Clock, signal: AbortSignal): Promise<Batches> {
		return new Batches(await store.read(), store, clock, signal);
	}

	/** It was sent already, perhaps by an earlier run. */
	holds({ key }: ModelRequest): boolean {
		return this.unclaimed.has(key);
	}

	async complete(request: ModelRequest, service: BatchService, events: StreamEvents): Promise<string> {
		const record = this.unclaimed.get(request.key) ?? (await this.enqueue(request, service));
		const results = await this.collect(record, service).catch((error: unknown) => {
			// The replies are there and paid for, so this is no fault of the page's.
			throw error instanceof ModelFailure && error.fault === 'passing'
				? new ModelFailure('unreachable', error.message, error.hints)
				: error;
		});
		const result = results.get(request.key);
		this.unclaimed.delete(request.key);
		if (!result)
			throw new ModelFailure('passing', 'The service no longer has the batch; resume to send it again.');
		if (result.usage) events.onUsage(result.usage);
		return result.text();
	}

	/** What a batch has finished by then is still billed, and stays for a later run to collect. */
	async cancel(): Promise<void> {
		await Promise.allSettled([...this.running].map(([id, service]) => service.cancel(id)));
	}

	private enqueue(request: ModelRequest, service: BatchService): Promise<BatchRecord> {
		let batch = this.pending.get(service);
		if (!batch || batch.requests.size >= MAX_REQUESTS || batch.characters > MAX_CHARACTERS) {
			this.pending.set(service, (batch = { requests: new Map(), characters: 0, lastAt: 0 }));
		}
		batch.requests.set(request.key, request);
		batch.characters += request.turns.reduce((all, { text }) => all + text.length, request.prefix.length);
		batch.lastAt = this.clock.now();
		return (batch.sent ??= this.send(batch, service));
	}

	private async send(batch: PendingBatch, service: BatchService): Promise<BatchRecord> {
		const { clock } = this;
		while (clock.now() < batch.lastAt + DEBOUNCE)
			await clock.sleep(batch.lastAt + DEBOUNCE - clock.now(), this.signal);
		if (this.pending.get(service) === batch) this.pending.delete(service);
		// Recorded first, so that a batch whose receipt is lost is looked for, and not paid for twice.
		const record: BatchRecord = { sentAt: clock.now(), keys: [...batch.requests.keys()] };
		this.records.push(record);
		await this.save();
		try {
			record.id = await service.submit([...batch.requests.values()]);
		} catch (error) {
			const mayHaveArrived =
				error instanceof ModelFailure && ['unreachable', 'passing'].includes(error.fault);
			if (mayHaveArrived) this.expect(record);
			else this.records.splice(this.records.indexOf(record), 1);
			await this.save();
			throw error;
		}
		this.running.set(record.id, service);
		this.expect(record);
		await this.save();
		return record;
	}

	private collect(record: BatchRecord, service: BatchService): Promise<Map<string, BatchResult>> {
		let results = this.collecting.get(record);
		if (!results) {
			this.collecting.set(record, (results = this.poll(record, service)));
			results.catch(() => this.collecting.delete(record));
		}
		return results;
	}

	private async poll(record: BatchRecord, service: BatchService): Promise<Map<string, BatchResult>> {
		const signal = AbortSignal.any([this.signal]);
		// A batch that was only found may be someone else's, so it is read but never cancelled.
		if (record.id) this.running.set(record.id, service);
		const id = record.id ?? (await service.find(record.keys.length, record.sentAt, signal));
		if (id === undefined) return new Map();
		for (let wait = FIRST_POLL; ; wait = Math.min(wait * 1.5, MAX_POLL)) {
			await this.clock.sleep(wait, signal);
			const results = await service.results(id, signal);
			if (!results) continue;
			this.running.delete(id);
			return results;
		}
	}

	private expect(record: BatchRecord): void {
		for (const key of record.keys) this.unclaimed.set(key, record);
	}

	private save(): Promise<void> {
		return this.serially(() => this.store.write(this.records));
	}
}
