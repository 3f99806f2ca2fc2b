import { sum } from '../base/collections';
import { longHash } from '../base/hash';
import { shorten } from '../facts/syntax/signature';
import { pacer } from '../host/pacer';
import { type ModelClient, PAGE_TRIES } from '../model/client';
import { ModelFailure } from '../model/failure';
import type { ModelRequest, Turn } from '../model/model';
import { cutToFit, withoutBackground } from '../pages/prompt/cutting';
import { fit } from '../pages/prompt/fit';
import { sizeOf } from '../pages/prompt/material';
import { materialFor, type PassageUpdate } from '../pages/prompt/request';
import { joined } from '../plan/chunks';
import { expectedWords, type Job, wordsOf } from '../plan/jobs';
import { subjectHash } from '../plan/staleness';
import { narrowed, type TokenBudget, TOKENS_A_WORD } from '../plan/token-budget';
import { oneLine } from '../render/escape';
import { maskSecrets } from '../source/secrets';
import type { State } from '../vault/state';
import type { Checked } from '../verify/passage';
import type { Vocabulary } from '../verify/vocabulary';
import type { Passage } from '../wiki/page';
import { FACTS_VERSION, type Prose, type Stamp, totalChecks } from '../wiki/prose';
import type { RunControl } from './control';
import { runConversation } from './conversation';
import { manualsFor } from './library-docs';
import type { RequestPlanner } from './request-planner';

const MAX_USELESS = 6;
const MAX_SHOWN = 120;

/** Gets the prose of a job written, checked and saved, and says what could not be. */
export class ProseWriter {
	/** By passage: why it has no prose. */
	readonly failed = new Map<string, string>();
	private readonly replies = new WeakMap<ModelRequest, string>();
	/** Replies since the last of which anything stood. */
	private useless = 0;

	constructor(
		private readonly planner: RequestPlanner,
		private readonly client: ModelClient,
		private readonly control: RunControl,
		private readonly state: State,
		private readonly vocabulary: Vocabulary,
	) {}

	async write(job: Job, attempt = 1, given?: TokenBudget): Promise<void> {
		const { planner, client } = this;
		const tokenBudget = given ?? planner.tokenBudgetFor(job);
		const sent: ModelRequest[] = [];
		// The service may have named a smaller window since the job was formed.
		if (job.length > 1 && !this.fits(job, tokenBudget)) return this.writeHalves(job, attempt);
		const outcome = await this.attempt(job, tokenBudget, sent).catch(asFailure);
		this.judge(job, sent, outcome);
		// Its result is saved by now, or else the reply was bad and must not be met again.
		for (const request of sent) await client.forget(request);

		const isTooLong = outcome instanceof ModelFailure && outcome.fault === 'too-long';
		if (isTooLong && planner.tokenBudgetFor(job).output > tokenBudget.output) return this.write(job, attempt);
		if (isTooLong && job.length > 1) return this.writeHalves(job, attempt);
		const left =
			outcome instanceof ModelFailure ? new Map(job.map((passage) => [passage, outcome.message])) : outcome;
		const isTriedOut = outcome instanceof ModelFailure && outcome.hints.isTriedOut;
		// One page may be why a request fails, so the last try is each page's own.
		if (left.size > 1 && (isTriedOut || attempt === PAGE_TRIES - 1)) {
			for (const request of sent) client.excuse(request);
			for (const passage of left.keys()) await this.write([passage], PAGE_TRIES);
			return;
		}
		if (left.size > 0 && attempt < PAGE_TRIES && !isTriedOut)
			return this.write([...left.keys()], attempt + 1, isTooLong ? this.lessThan(tokenBudget, job) : given);
		for (const [{ id }, reason] of left) this.failed.set(id, reason);
	}

	/** Pauses the run for a model whose replies are of no use, since every other page would be paid for in vain. */
	private judge(job: Job, sent: ModelRequest[], outcome: Map<Passage, string> | ModelFailure): void {
		const replies = sent.flatMap((request) => this.replies.get(request) ?? []);
		const isThought = outcome instanceof ModelFailure && outcome.hints.saidTokens === 0;
		const isUseful = outcome instanceof Map && outcome.size < job.length;
		this.useless = isUseful ? 0 : this.useless + replies.length + Number(isThought);
		if (this.useless < MAX_USELESS) return;
		const said = shorten(oneLine(maskSecrets(gistOf(replies.at(-1) ?? ''))).trim(), MAX_SHOWN);
		const last = isThought ? 'all thinking' : said ? `“${said}”` : 'empty';
		const advice = isThought
			? 'Lower the effort, give it a larger context window, or try another model'
			: 'Try a larger model, or one that supports structured output';
		this.control.pause(
			`${this.planner.modelFor(job).settings.model} gave nothing usable in ${this.useless} replies in a row; the last was ${last}. ${advice}.`,
		);
		this.useless = 0;
	}

	private async writeHalves(job: Job, attempt: number): Promise<void> {
		const half = Math.ceil(job.length / 2);
		await this.write(job.slice(0, half), attempt);
		await this.write(job.slice(half), attempt);
	}

	private fits(job: Job, tokenBudget: TokenBudget): boolean {
		const updates = job.map((passage) => this.planner.updateFor(passage));
		return sum(updates, expectedWords) <= tokenBudget.words && this.materialOf(job) <= tokenBudget.material;
	}

	private lessThan(tokenBudget: TokenBudget, job: Job): TokenBudget {
		const now = this.planner.tokenBudgetFor(job);
		return now.turns < tokenBudget.turns || now.output < tokenBudget.output
			? now
			: narrowed(tokenBudget, this.materialOf(job), sum(job, wordsOf));
	}

	private materialOf(job: Job): number {
		const { wiki, contents } = this.planner.project;
		const wanted = job.flatMap((passage) =>
			materialFor(this.planner.updateFor(passage), wiki.codebase, contents),
		);
		return sum(fit(wanted, Infinity), sizeOf);
	}

	/** Gives the passages that are still unwritten, each with the reason. */
	private async attempt(
		job: Job,
		tokenBudget: TokenBudget,
		sent: ModelRequest[],
	): Promise<Map<Passage, string>> {
		const { planner, control, state } = this;
		const [first = [], ...chunks] = planner.requestsFor(job, tokenBudget);
		const manuals = await manualsFor(first, tokenBudget.material, planner.project, control.cancelled);
		const results = await this.runConversation(first, tokenBudget, sent);
		const more: Prose[] = [];
		for (const updates of [...results.values()].some(({ prose }) => prose) ? chunks : []) {
			// The note stands without these sentences.
			const outcome = await this.runConversation(updates, tokenBudget, sent).catch(asFailure);
			if (outcome instanceof Map) more.push(...[...outcome.values()].flatMap(({ prose }) => prose ?? []));
		}

		const written: [string, Prose][] = [];
		const together = new Map(
			[...results].flatMap(([id, { prose }]) => (prose ? [[id, prose] as const] : [])),
		);
		const left = new Map<Passage, string>();
		for (const passage of job) {
			const { prose, faults = [] } = results.get(passage.id) ?? {};
			if (prose) written.push([passage.id, this.stamped(passage, joined(prose, more), manuals, together)]);
			else if (faults.length > 0) left.set(passage, 'Too little of the reply held against the source.');
			else left.set(passage, 'The reply left this page out.');
		}
		if (written.length > 0) await planner.project.prose.save(state, written);
		return left;
	}

	private stamped(
		passage: Passage,
		prose: Prose,
		manuals: Stamp['manuals'],
		together: Map<string, Prose>,
	): Prose {
		const { stamp } = prose;
		// A revision keeps the parts that it leaves out, so their checks must stay in the count.
		const previous = this.planner.updateFor(passage).previous?.stamp;
		const checks = totalChecks(previous ? [stamp, previous] : [stamp]);
		const findings = stamp.findings ?? previous?.findings;
		const inputs = this.planner.project.staleness.inputsOf(passage, prose, together);
		return {
			...prose,
			stamp: {
				...stamp,
				checks,
				findings,
				inputs,
				facts: FACTS_VERSION,
				manuals: passage.libraries && (manuals ?? previous?.manuals),
			},
		};
	}

	private runConversation(
		updates: PassageUpdate[],
		tokenBudget: TokenBudget,
		sent: ModelRequest[],
	): Promise<Map<string, Checked>> {
		const { project } = this.planner;
		const job = updates.map(({ passage }) => passage);
		return runConversation(updates, {
			context: { ...project, vocabulary: this.vocabulary },
			maxMaterial: tokenBudget.material,
			pace: pacer(project.workspace.host.clock, this.control.abortSignal),
			ask: (turns) => this.ask(job, turns, tokenBudget, sent),
		});
	}

	private async ask(
		job: Job,
		whole: Turn[],
		tokenBudget: TokenBudget,
		sent: ModelRequest[],
	): Promise<string> {
		const { planner, client, control } = this;
		const { prefix, schema, project } = planner;
		const turns = cutToFit(whole, tokenBudget.turns);
		if (!turns) throw new ModelFailure('too-long', "This page does not fit the model's context window.");
		const gists = job.flatMap(({ buildsOn = [] }) => buildsOn.map((id) => project.contents.stamp(id)?.gist));
		const texts = whole.map(({ text }) => withoutBackground(text));
		const request = {
			key: longHash(JSON.stringify([prefix, job.map(subjectHash), gists, texts])),
			prefix,
			turns,
			schema,
			maxOutputTokens: tokenBudget.output,
			minOutputTokens: Math.min(
				tokenBudget.output,
				tokenBudget.thinking + Math.ceil(sum(job, wordsOf) * TOKENS_A_WORD * 2),
			),
		};
		sent.push(request);
		for (;;) {
			try {
				const reply = await client.ask(request, planner.modelFor(job));
				this.replies.set(request, reply);
				return reply;
			} catch (error) {
				if (!(error instanceof ModelFailure && error.stopsTheRun)) throw error;
				control.pause(error.message);
			}
		}
	}
}

/** Of a reply in the right form, its words. */
const gistOf = (reply: string) => /"summary":("(?:[^"\\]|\\.)+")/.exec(reply)?.[1]?.slice(1, -1) ?? reply;

function asFailure(error: unknown): ModelFailure {
	if (error instanceof ModelFailure) return error;
	throw error;
}
