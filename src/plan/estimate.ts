import type { Price } from '../model/model';
import { costOf } from '../model/prices';
import { tokensInEnglish } from '../model/usage';
import { sizeOf } from '../pages/prompt/material';
import type { Passage, View } from '../wiki/page';
import { asWritten } from '../pages/prompt/as-written';
import { assignmentOf } from '../pages/prompt/assignment';
import { fit } from '../pages/prompt/reading';
import { materialFor, type PassageUpdate } from '../pages/prompt/request';
import type { Codebase } from '../codebase/codebase';
import { groupBy, sum } from '../base/collections';
import { type Job, wordsOf } from './jobs';
import { type TokenBudget, TOKENS_A_WORD } from './token-budget';

interface Range {
	low: number;
	high: number;
}

export interface Estimate {
	requests: number;
	/** Those read from the cache included. */
	inputTokens: number;
	outputTokens: Range;
	/** In US dollars, where the price is known. */
	cost?: Range;
}

export const NOTHING: Estimate = { requests: 0, inputTokens: 0, outputTokens: { low: 0, high: 0 } };

export function totalOf(estimates: Estimate[]): Estimate {
	const total = (ranges: Range[]) => ({
		low: sum(ranges, ({ low }) => low),
		high: sum(ranges, ({ high }) => high),
	});
	const costs = estimates.flatMap(({ cost }) => cost ?? []);
	return {
		requests: sum(estimates, ({ requests }) => requests),
		inputTokens: sum(estimates, ({ inputTokens }) => inputTokens),
		outputTokens: total(estimates.map(({ outputTokens }) => outputTokens)),
		...(costs.length > 0 && { cost: total(costs) }),
	};
}

/** The part of an amount that this is likely to take. */
export function shareOf(estimate: Estimate = NOTHING, amount: { cost: number; tokens: number }): number {
	const middle = (range?: Range) => (range ? (range.low + range.high) / 2 : 0);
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
	const { codebase, view, tokenBudget, sharedTokens, price } = jobPlan;
	const passages = updates.map(({ passage }) => passage);
	const materials = fit(
		updates.flatMap((update) => materialFor(update, codebase, view)),
		tokenBudget.material,
	);
	for (const item of materials) {
		if (item.type === 'document') files.add(item.path);
		else if ('file' in item) files.add(item.file.path);
	}
	const oldText = sum(updates, ({ previous }) =>
		previous ? asWritten(Object.values(previous.parts).flat()).length : 0,
	);
	const own = Math.round(
		Math.min(
			tokenBudget.turns,
			sum(materials, sizeOf) + tokensInEnglish(oldText + assignmentOf(passages).length),
		),
	);
	const expected = sum(passages, wordsOf) * TOKENS_A_WORD;
	// A revision may change little, and a model's thinking is billed as output.
	const low = Math.round(expected * (oldText > 0 ? 0.1 : 0.4));
	const high = Math.min(tokenBudget.output, Math.round(expected * 2));
	const cost = (cachedTokens: number, outputTokens: number, rate: Price) =>
		costOf(
			{ inputTokens: own + sharedTokens - cachedTokens, cachedTokens, cacheWriteTokens: 0, outputTokens },
			rate,
		);
	return {
		requests: 1,
		inputTokens: own + sharedTokens,
		outputTokens: { low, high },
		...(price && { cost: { low: cost(sharedTokens, low, price), high: cost(0, high, price) } }),
	};
}
