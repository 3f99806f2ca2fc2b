import { sizeOf } from '../pages/prompt/material';
import type { Passage, View } from '../wiki/page';
import { groupBy, sum } from '../base/collections';
import type { TokenBudget } from './token-budget';

const MAX_PASSAGES = 8;
const MAX_TOKENS = 12_000;
const MAX_WORDS = 2600;
export const WORDS_A_SENTENCE = 18;

/** The passages of one request. */
export type Job = Passage[];

export const wordsOf = ({ prompt, describe = [] }: Passage): number =>
	prompt.words + describe.length * WORDS_A_SENTENCE;

export const materialOf = (passage: Passage, view: View): number => sum(passage.material(view), sizeOf);

export const waitsOf = ({ buildsOn = [], after = [] }: Passage): string[] => [...buildsOn, ...after];

/** Jobs are formed before asking what is stale, so that a resumed run makes the same requests. */
export async function jobsOf(
	passages: Passage[],
	view: View,
	tokenBudgetFor: (passage: Passage) => TokenBudget,
	pace: () => Promise<void>,
): Promise<Job[]> {
	const jobs: Job[] = [];
	for (const [batch, members] of groupBy(passages, ({ batch }) => batch)) {
		let job: Job = [];
		let tokens = 0;
		for (const passage of members) {
			const tokenBudget = tokenBudgetFor(passage);
			const size = batch === undefined ? Infinity : materialOf(passage, view);
			const isFull =
				job.length === MAX_PASSAGES ||
				sum([...job, passage], wordsOf) > Math.min(MAX_WORDS, tokenBudget.words);
			if (job.length === 0 || isFull || tokens + size > Math.min(MAX_TOKENS, tokenBudget.material)) {
				jobs.push((job = []));
				tokens = 0;
			}
			job.push(passage);
			tokens += size;
			await pace();
		}
	}
	return jobs;
}
