import type { ModelClient } from '../model/client';
import { ModelFailure } from '../model/failure';
import type { ModelRequest, Turn } from '../model/model';
import type { Passage } from '../pages/page';
import { replySchema } from '../pages/prompt/reply';
import type { Prose } from '../pages/prose';
import type { State } from '../vault/state';
import type { Ground } from '../verify/inquiry';
import type { Commission } from './commission';
import type { Control } from './control';
import { converse } from './conversation';

const TRIES = 3;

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
	private readonly schema = replySchema();

	constructor(private readonly studio: Studio) {}

	async write(passages: Passage[], window = this.studio.commission.window, attempt = 1): Promise<void> {
		const sent: ModelRequest[] = [];
		const outcome = await this.attempt(passages, window, sent).catch((error: unknown) => {
			if (error instanceof ModelFailure) return error;
			throw error;
		});
		// Its result is saved by now, or else the reply was bad and must not be met again.
		for (const request of sent) await this.studio.client.forget(request);

		const isTooLong = outcome instanceof ModelFailure && outcome.fault === 'too-long';
		if (isTooLong && passages.length > 1) {
			const half = Math.ceil(passages.length / 2);
			await this.write(passages.slice(0, half), window, attempt);
			return this.write(passages.slice(half), window, attempt);
		}
		const left =
			outcome instanceof ModelFailure
				? new Map(passages.map((passage) => [passage, outcome.message]))
				: outcome;
		if (left.size > 0 && attempt < TRIES)
			return this.write([...left.keys()], isTooLong ? window / 4 : window, attempt + 1);
		for (const [{ id }, reason] of left) this.failed.set(id, reason);
	}

	/** Gives the passages that are still unwritten, each with the reason. */
	private async attempt(
		passages: Passage[],
		window: number,
		sent: ModelRequest[],
	): Promise<Map<Passage, string>> {
		const { commission, state, ground, pace } = this.studio;
		const { wiki, source, contents, staleness, prose: store } = commission.project;
		const desk = { codebase: wiki.codebase, source, view: contents };
		const orders = passages.map((passage) => commission.orderFor(passage));
		const results = await converse(orders, {
			desk,
			ground,
			window,
			pace,
			ask: (turns) => this.ask(turns, sent),
		});

		const written: [string, Prose][] = [];
		const left = new Map<Passage, string>();
		for (const passage of passages) {
			const { prose, faults = [] } = results.get(passage.id) ?? {};
			if (prose)
				written.push([
					passage.id,
					{ ...prose, stamp: { ...prose.stamp, inputs: staleness.inputsOf(passage, prose) } },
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

	private async ask(turns: Turn[], sent: ModelRequest[]): Promise<string> {
		const { commission, client, control } = this.studio;
		const request = {
			prefix: commission.prefix,
			turns,
			schema: this.schema,
			maxOutputTokens: commission.maxOutputTokens,
		};
		sent.push(request);
		for (;;) {
			try {
				return await client.ask(request);
			} catch (error) {
				if (!(error instanceof ModelFailure && error.stopsTheRun)) throw error;
				control.pause(error.message);
			}
		}
	}
}
