import { tokensIn } from '../model/usage';
import { sizeOf } from '../pages/material';
import type { Passage, View } from '../pages/page';
import { assignmentOf } from '../pages/prompt/assignment';
import { fit } from '../pages/prompt/reading';
import { materialFor, type Order } from '../pages/prompt/request';
import type { Codebase } from './codebase';
import { groupBy, sum } from './collections';
import { type Job, wordsOf } from './jobs';

/** Ids, Markdown and JSON make a reply denser than plain English. */
const TOKENS_A_WORD = 1.8;

export interface Estimate {
	requests: number;
	inputTokens: number;
	outputTokens: { low: number; high: number };
}

export const NOTHING: Estimate = { requests: 0, inputTokens: 0, outputTokens: { low: 0, high: 0 } };

export function totalOf(estimates: Estimate[]): Estimate {
	return {
		requests: sum(estimates, ({ requests }) => requests),
		inputTokens: sum(estimates, ({ inputTokens }) => inputTokens),
		outputTokens: {
			low: sum(estimates, ({ outputTokens }) => outputTokens.low),
			high: sum(estimates, ({ outputTokens }) => outputTokens.high),
		},
	};
}

export interface Outlook {
	codebase: Codebase;
	view: View;
	orderFor(passage: Passage): Order;
	prefixTokens: number;
	/** The most material in one request. */
	window: number;
}

/** The stale passages, and all that a change in their summaries could make stale. */
export function mayBeWritten(passages: Passage[], isStale: (passage: Passage) => boolean): Set<Passage> {
	const dependents = groupBy(
		passages.flatMap((passage) => (passage.buildsOn ?? []).map((id) => ({ id, passage }))),
		({ id }) => id,
	);
	const reached = new Set(passages.filter(isStale));
	for (const { id } of reached) {
		for (const { passage } of dependents.get(id) ?? []) reached.add(passage);
	}
	return reached;
}

export async function estimate(
	jobs: Job[],
	outlook: Outlook,
	pace: () => Promise<void>,
): Promise<Estimate & { files: string[] }> {
	const files = new Set<string>();
	let inputTokens = 0;
	for (const job of jobs) {
		const orders = job.map((passage) => outlook.orderFor(passage));
		const materials = fit(
			orders.flatMap((order) => materialFor(order, outlook.codebase, outlook.view)),
			outlook.window,
		);
		for (const item of materials) {
			if (item.type === 'document') files.add(item.path);
			else if ('file' in item) files.add(item.file.path);
		}
		const oldText = sum(orders, ({ passage, previous }) => (previous ? wordsOf(passage) * TOKENS_A_WORD : 0));
		inputTokens +=
			outlook.prefixTokens + sum(materials, sizeOf) + oldText + tokensIn(assignmentOf(job).length);
		await pace();
	}
	const output = sum(jobs.flat(), wordsOf) * TOKENS_A_WORD;
	return {
		requests: jobs.length,
		inputTokens: Math.round(inputTokens),
		// A model's thinking is billed as output.
		outputTokens: { low: Math.round(output * 0.6), high: Math.round(output * 2) },
		files: [...files].sort(),
	};
}
