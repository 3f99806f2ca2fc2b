import { longHash } from '../base/hash';
import { type ModelClient, PAGE_TRIES } from '../model/client';
import { ModelFailure } from '../model/failure';
import type { ModelRequest, Turn } from '../model/model';
import type { Passage } from '../wiki/page';
import { cutToFit, withoutBackground } from '../pages/prompt/cutting';
import type { Order } from '../pages/prompt/request';
import type { Prose } from '../wiki/prose';
import { sum } from '../base/collections';
import { joined } from '../plan/instalments';
import { type Job, materialOf, wordsOf } from '../plan/jobs';
import { narrowed, type Room, TOKENS_A_WORD } from '../plan/room';
import type { State } from '../vault/state';
import type { Ground } from '../verify/inquiry';
import type { Checked } from '../verify/passage';
import type { Commission } from './commission';
import type { Control } from './control';
import { converse } from './conversation';
import { manualsFor } from './look-ups';

export interface Studio {
	commission: Commission;
	client: ModelClient;
	control: Control;
	state: State;
	ground: Ground;
	pace: () => Promise<void>;
}

/** Gets the prose of a job written, checked and saved, and says what could not be. */
export class Author {
	/** By passage: why it has no prose. */
	readonly failed = new Map<string, string>();

	constructor(private readonly studio: Studio) {}

	async write(job: Job, attempt = 1, given?: Room): Promise<void> {
		const { commission, client } = this.studio;
		const room = given ?? commission.roomFor(job);
		const sent: ModelRequest[] = [];
		// The service may have named a smaller window since the job was formed.
		if (job.length > 1 && !this.fits(job, room)) return this.writeHalves(job, attempt);
		const outcome = await this.attempt(job, room, sent).catch(asFailure);
		// Its result is saved by now, or else the reply was bad and must not be met again.
		for (const request of sent) await client.forget(request);

		const isTooLong = outcome instanceof ModelFailure && outcome.fault === 'too-long';
		if (isTooLong && job.length > 1) return this.writeHalves(job, attempt);
		const left =
			outcome instanceof ModelFailure ? new Map(job.map((passage) => [passage, outcome.message])) : outcome;
		const isTriedOut = outcome instanceof ModelFailure && outcome.hints.isTriedOut;
		if (left.size > 0 && attempt < PAGE_TRIES && !isTriedOut)
			return this.write([...left.keys()], attempt + 1, isTooLong ? this.lessThan(room, job) : given);
		for (const [{ id }, reason] of left) this.failed.set(id, reason);
	}

	private async writeHalves(job: Job, attempt: number): Promise<void> {
		const half = Math.ceil(job.length / 2);
		await this.write(job.slice(0, half), attempt);
		await this.write(job.slice(half), attempt);
	}

	private fits(job: Job, room: Room): boolean {
		return sum(job, wordsOf) <= room.words && this.materialOf(job) <= room.material;
	}

	private lessThan(room: Room, job: Job): Room {
		const now = this.studio.commission.roomFor(job);
		return now.turns < room.turns ? now : narrowed(room, this.materialOf(job), sum(job, wordsOf));
	}

	private materialOf(job: Job): number {
		return sum(job, (passage) => materialOf(passage, this.studio.commission.project.contents));
	}

	/** Gives the passages that are still unwritten, each with the reason. */
	private async attempt(job: Job, room: Room, sent: ModelRequest[]): Promise<Map<Passage, string>> {
		const { commission, control, state } = this.studio;
		const { staleness, prose: store } = commission.project;
		const [first = [], ...instalments] = commission.requestsFor(job, room);
		const manuals = await manualsFor(first, room.material, commission.project, control.cancelled);
		const results = await this.converse(first, room, sent);
		const more: Prose[] = [];
		for (const orders of [...results.values()].some(({ prose }) => prose) ? instalments : []) {
			// The note stands without these sentences.
			const outcome = await this.converse(orders, room, sent).catch(asFailure);
			if (outcome instanceof Map) more.push(...[...outcome.values()].flatMap(({ prose }) => prose ?? []));
		}

		const written: [string, Prose][] = [];
		const left = new Map<Passage, string>();
		for (const passage of job) {
			const { prose: own, faults = [] } = results.get(passage.id) ?? {};
			const prose = own && joined(own, more);
			if (prose)
				written.push([
					passage.id,
					{
						...prose,
						stamp: {
							...prose.stamp,
							...checksSoFar(prose, commission.orderFor(passage).previous),
							inputs: staleness.inputsOf(passage, prose),
							manuals,
						},
					},
				]);
			else
				left.set(
					passage,
					faults.length > 0
						? 'Too little of the reply held against the source.'
						: 'The reply left this page out.',
				);
		}
		if (written.length > 0) await store.save(state, written);
		return left;
	}

	private converse(orders: Order[], room: Room, sent: ModelRequest[]): Promise<Map<string, Checked>> {
		const { commission, ground, pace } = this.studio;
		const { wiki, source, manuals, contents } = commission.project;
		const job = orders.map(({ passage }) => passage);
		return converse(orders, {
			desk: { codebase: wiki.codebase, source, manuals, view: contents },
			ground,
			window: room.material,
			pace,
			ask: (turns) => this.ask(job, turns, room, sent),
		});
	}

	private async ask(job: Job, whole: Turn[], room: Room, sent: ModelRequest[]): Promise<string> {
		const { commission, client, control } = this.studio;
		const { prefix, schema, project } = commission;
		const turns = cutToFit(whole, room.turns);
		if (!turns) throw new ModelFailure('too-long', "This page does not fit the model's context window.");
		const gists = job.flatMap(({ buildsOn = [] }) => buildsOn.map((id) => project.contents.stamp(id)?.gist));
		const texts = whole.map(({ text }) => withoutBackground(text));
		const request = {
			key: longHash(JSON.stringify([prefix, job.map(({ subject }) => subject), gists, texts])),
			prefix,
			turns,
			schema,
			maxOutputTokens: room.output,
			fewestOutputTokens: Math.min(room.output, Math.ceil(sum(job, wordsOf) * TOKENS_A_WORD * 2)),
		};
		sent.push(request);
		for (;;) {
			try {
				return await client.ask(request, commission.modelFor(job));
			} catch (error) {
				if (!(error instanceof ModelFailure && error.stopsTheRun)) throw error;
				control.pause(error.message);
			}
		}
	}
}

/** A revision keeps the parts that it leaves out, so their checks must stay in the count. */
function checksSoFar(
	{ stamp }: Prose,
	previous: Prose | undefined,
): Pick<Prose['stamp'], 'checks' | 'findings'> {
	const total = (index: 0 | 1 | 2) => stamp.checks[index] + (previous?.stamp.checks[index] ?? 0);
	return { checks: [total(0), total(1), total(2)], findings: stamp.findings ?? previous?.stamp.findings };
}

function asFailure(error: unknown): ModelFailure {
	if (error instanceof ModelFailure) return error;
	throw error;
}
