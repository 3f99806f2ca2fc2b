import pLimit from 'p-limit';
import type { Clock } from '../host/ports';
import { ModelFailure } from './failure';
import type { BatchResult, BatchService, ModelRequest, StreamEvents } from './model';

/** A level is whole once this long has passed without a new request. */
const GATHERING = 500;
const FIRST_POLL = 250;
const SLOWEST_POLL = 30_000;
/** The service takes 100,000 requests or 256 MB. A batch is held in memory twice while it is sent. */
const MOST_REQUESTS = 10_000;
const MOST_CHARACTERS = 30_000_000;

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

interface Gathering {
	requests: Map<string, ModelRequest>;
	characters: number;
	lastAt: number;
	sent?: Promise<BatchRecord>;
}

/** Gathers the requests that are ready together into one batch, and hands each its own result. */
export class Batches {
	/** Where each reply that nobody has taken yet is to come from. */
	private readonly owed = new Map<string, BatchRecord>();
	private readonly collecting = new Map<BatchRecord, Promise<Map<string, BatchResult>>>();
	private readonly gatherings = new Map<BatchService, Gathering>();
	private readonly atWork = new Map<string, BatchService>();
	private readonly inTurn = pLimit(1);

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
		return this.owed.has(key);
	}

	async complete(request: ModelRequest, service: BatchService, events: StreamEvents): Promise<string> {
		const record = this.owed.get(request.key) ?? (await this.gather(request, service));
		const result = (await this.collect(record, service)).get(request.key);
		this.owed.delete(request.key);
		if (!result)
			throw new ModelFailure('passing', 'The service no longer has the batch; resume to send it again.');
		if (result.bill) events.onBill(result.bill);
		return result.text();
	}

	/** What a batch has finished by then is still billed, and stays for a later run to collect. */
	async cancel(): Promise<void> {
		await Promise.allSettled([...this.atWork].map(([id, service]) => service.cancel(id)));
	}

	private gather(request: ModelRequest, service: BatchService): Promise<BatchRecord> {
		let gathering = this.gatherings.get(service);
		if (!gathering || gathering.requests.size >= MOST_REQUESTS || gathering.characters > MOST_CHARACTERS) {
			this.gatherings.set(service, (gathering = { requests: new Map(), characters: 0, lastAt: 0 }));
		}
		gathering.requests.set(request.key, request);
		gathering.characters += request.turns.reduce((all, { text }) => all + text.length, request.prefix.length);
		gathering.lastAt = this.clock.now();
		return (gathering.sent ??= this.send(gathering, service));
	}

	private async send(gathering: Gathering, service: BatchService): Promise<BatchRecord> {
		const { clock } = this;
		while (clock.now() < gathering.lastAt + GATHERING)
			await clock.sleep(gathering.lastAt + GATHERING - clock.now(), this.signal);
		if (this.gatherings.get(service) === gathering) this.gatherings.delete(service);
		// Recorded first, so that a batch whose receipt is lost is looked for, and not paid for twice.
		const record: BatchRecord = { sentAt: clock.now(), keys: [...gathering.requests.keys()] };
		this.records.push(record);
		await this.save();
		try {
			record.id = await service.submit([...gathering.requests.values()]);
		} catch (error) {
			const mayHaveArrived =
				error instanceof ModelFailure && ['unreachable', 'passing'].includes(error.fault);
			if (mayHaveArrived) this.expect(record);
			else this.records.splice(this.records.indexOf(record), 1);
			await this.save();
			throw error;
		}
		this.atWork.set(record.id, service);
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
		if (record.id) this.atWork.set(record.id, service);
		const id = record.id ?? (await service.find(record.keys.length, record.sentAt, signal));
		if (id === undefined) return new Map();
		for (let wait = FIRST_POLL; ; wait = Math.min(wait * 1.5, SLOWEST_POLL)) {
			await this.clock.sleep(wait, signal);
			const results = await service.results(id, signal);
			if (!results) continue;
			this.atWork.delete(id);
			return results;
		}
	}

	private expect(record: BatchRecord): void {
		for (const key of record.keys) this.owed.set(key, record);
	}

	private save(): Promise<void> {
		return this.inTurn(() => this.store.write(this.records));
	}
}
