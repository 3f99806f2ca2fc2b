import type { Price } from '../model/model';
import { costOf } from '../model/prices';
import { tokensInEnglish } from '../model/usage';
import { sizeOf } from '../pages/prompt/material';
import type { Passage, View } from '../wiki/page';
import { asWritten } from '../pages/prompt/as-written';
import { assignmentOf } from '../pages/prompt/assignment';
import { blocksFor, type PassageUpdate } from '../pages/prompt/request';
import type { Codebase } from '../codebase/codebase';
import { groupBy, sum } from '../base/collections';
import { expectedWords, type Job } from './jobs';
import { MORE_MATERIAL, type TokenBudget, TOKENS_A_WORD } from './token-budget';
import type { Bounds, TokenRates } from '../model/token-rates';
import type { Material } from '../wiki/material';

/** For a model whose thinking has not been seen yet: so much for each request, and as much again as its reply. */
const THINKING_TOKENS = 3000;

export interface Estimate {
	requests: number;
	/** Those read from the cache included. */
	inputTokens: number;
	/** What `inputTokens` may come to. */
	inputRange: Bounds;
	/** Thinking included. */
	outputTokens: Bounds;
	/** In US dollars, where the price is known. */
	cost?: Bounds;
}

export const NOTHING: Estimate = {
	requests: 0,
	inputTokens: 0,
	inputRange: { low: 0, high: 0 },
	outputTokens: { low: 0, high: 0 },
};

export function totalOf(estimates: Estimate[]): Estimate {
	const total = (ranges: Bounds[]) => ({
		low: sum(ranges, ({ low }) => low),
		high: sum(ranges, ({ high }) => high),
	});
	const costs = estimates.flatMap(({ cost }) => cost ?? []);
	return {
		requests: sum(estimates, ({ requests }) => requests),
		inputTokens: sum(estimates, ({ inputTokens }) => inputTokens),
		inputRange: total(estimates.map(({ inputRange }) => inputRange)),
		outputTokens: total(estimates.map(({ outputTokens }) => outputTokens)),
		...(costs.length > 0 && { cost: total(costs) }),
	};
}

/** The part of an amount that this is likely to take. */
export function shareOf(estimate: Estimate = NOTHING, amount: { cost: number; tokens: number }): number {
	const middle = (range?: Bounds) => (range ? Math.sqrt(range.low * range.high) : 0);
	const tokens = estimate.inputTokens + middle(estimate.outputTokens);
	return Math.max(tokens / Math.max(amount.tokens, 1), middle(estimate.cost) / Math.max(amount.cost, 1e-6));
}

/** How one job would be asked for. */
export interface JobPlan {
	codebase: Codebase;
	view: View;
	/** The passages of each of its requests. */
	requests: PassageUpdate[][];
	tokenBudget: TokenBudget;
	/** The prefix and the schema. */
	sharedTokens: number;
	price: Price | null;
	rates: TokenRates;
}

/** The stale passages, and all that a change in their summaries could make stale. */
export function mayBeWritten(
	passages: Passage[],
	isStale: (passage: Passage) => boolean,
	keepsSummary: (passage: Passage) => boolean,
	follows: (passage: Passage, id: string) => boolean,
): Set<Passage> {
	const dependents = groupBy(
		passages.flatMap((passage) => (passage.buildsOn ?? []).map((id) => ({ id, passage }))),
		({ id }) => id,
	);
	const stale = passages.filter(isStale);
	const reached = new Set(stale.filter((passage) => !keepsSummary(passage)));
	for (const { id } of reached) {
		for (const { passage } of dependents.get(id) ?? []) if (follows(passage, id)) reached.add(passage);
	}
	return new Set([...stale, ...reached]);
}

/** Also gives the files whose text may be sent. */
export async function estimate(
	jobs: Job[],
	planOf: (job: Job) => JobPlan,
	pace: () => Promise<void>,
): Promise<Estimate & { files: string[] }> {
	const files = new Set<string>();
	const estimates: Estimate[] = [];
	for (const job of jobs) {
		estimates.push(estimateJob(planOf(job), files));
		await pace();
	}
	return { ...totalOf(estimates), files: [...files].sort() };
}

export function estimateJob(jobPlan: JobPlan, files = new Set<string>()): Estimate {
	return totalOf(jobPlan.requests.map((updates) => estimateRequest(updates, jobPlan, files)));
}

function estimateRequest(updates: PassageUpdate[], jobPlan: JobPlan, files: Set<string>): Estimate {
	const { codebase, view, tokenBudget, sharedTokens, price, rates } = jobPlan;
	const blocks = blocksFor(updates, tokenBudget.material, codebase, view);
	for (const item of blocks.flat()) for (const path of pathsOf(item)) files.add(path);
	const oldText = sum(updates, ({ previous }) =>
		previous ? asWritten(Object.values(previous.parts).flat()).length : 0,
	);
	const assignment = assignmentOf(updates.map(({ passage }) => passage));
	const own = Math.min(
		tokenBudget.turns,
		sum(blocks.flat(), sizeOf) + tokensInEnglish(oldText + assignment.length),
	);
	const reply = sum(updates, expectedWords) * TOKENS_A_WORD;
	const cached = sharedTokens + sum(blocks.slice(0, -1).flat(), sizeOf);
	// A revision may change little.
	const least = oldText > 0 ? reply / 4 : reply;
	const size = {
		input: own + sharedTokens,
		cached,
		reply: { low: least, high: reply },
		maxOutput: tokenBudget.output,
	};
	const first = priced(size, rates, price);
	// Each look-up sends the turns before it again, with more.
	const lookUps = Array.from({ length: updates[0]?.passage.prompt.lookUps ?? 0 }, (_, turn) =>
		priced(
			{
				...size,
				input: Math.min(own + (turn + 1) * MORE_MATERIAL, tokenBudget.turns) + sharedTokens,
				reply: { low: 0, high: 0 },
			},
			rates,
			price,
		),
	);
	return { ...between(first, totalOf([first, ...lookUps])), requests: 1, inputTokens: first.inputTokens };
}

function pathsOf(item: Material): string[] {
	if (item.type === 'document') return [item.path];
	if (item.type === 'paragraphs') return item.paths;
	if (item.type === 'uses') return item.files.map(({ path }) => path);
	return 'file' in item ? [item.file.path] : [];
}

/** One request, in tokens of our rule of thumb. */
interface RequestSize {
	input: number;
	/** The part of that which the service may read from its cache. */
	cached: number;
	reply: Bounds;
	maxOutput: number;
}

/** At best the cache has all that it could have. At worst it has expired, and is written again. */
export function priced(
	{ input, cached, reply, maxOutput }: RequestSize,
	rates: TokenRates,
	price: Price | null,
): Estimate {
	const most = reply.high * rates.output.high;
	const high = Math.round(Math.min(maxOutput, rates.basis === 'learned' ? most : 2 * most + THINKING_TOKENS));
	const outputTokens = { low: Math.min(high, Math.round(reply.low * rates.output.low)), high };
	const inputRange = { low: Math.round(input * rates.input.low), high: Math.round(input * rates.input.high) };
	const [read, written] = [cached * rates.input.low, cached * rates.input.high];
	return {
		requests: 1,
		inputTokens: Math.round(input * rates.input.likely),
		inputRange,
		outputTokens,
		...(price && {
			cost: {
				low: costOf(
					{
						inputTokens: inputRange.low - read,
						cachedTokens: read,
						cacheWriteTokens: 0,
						outputTokens: outputTokens.low,
					},
					price,
				),
				high: costOf(
					{ inputTokens: inputRange.high, cachedTokens: 0, cacheWriteTokens: written, outputTokens: high },
					price,
				),
			},
		}),
	};
}

/** `all` may be needed, and `certain` will be. */
export function between<All extends Estimate>(certain: Estimate, all: All): All {
	const lowered = (range: Bounds, { low }: Bounds = { low: 0, high: 0 }) => ({
		...range,
		low: Math.min(range.low, low),
	});
	return {
		...all,
		inputRange: lowered(all.inputRange, certain.inputRange),
		outputTokens: lowered(all.outputTokens, certain.outputTokens),
		...(all.cost && { cost: lowered(all.cost, certain.cost) }),
	};
}
