import { sizeOf } from '../pages/prompt/material';
import { wordLimitOf, type Passage, type View } from '../wiki/page';
import { groupBy, sum } from '../base/collections';
import type { TokenBudget } from './token-budget';
import { fit } from '../pages/prompt/fit';
import type { PassageUpdate } from '../pages/prompt/request';
import type { Material } from '../wiki/material';

const MAX_PASSAGES = 12;
const MAX_TOKENS = 18_000;
const MAX_WORDS = 3500;
export const WORDS_A_SENTENCE = 18;

/** The passages of one request. */
export type Job = Passage[];

export const wordsOf = (passage: Passage): number =>
	wordLimitOf(passage) + (passage.describe?.length ?? 0) * WORDS_A_SENTENCE;

/** A revision gives only the parts that change. */
export const expectedWords = ({ passage, previous }: PassageUpdate): number =>
	wordsOf(passage) * (previous ? 0.5 : 1);

/** In tokens, with what several of them read counted once. */
export const materialOf = (job: Job, view: View): number =>
	sum(
		fit(
			job.flatMap((passage) => passage.material(view)),
			Infinity,
		),
		sizeOf,
	);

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
		let read: Material[] = [];
		for (const passage of members) {
			const tokenBudget = tokenBudgetFor(passage);
			const own = batch === undefined ? [] : passage.material(view);
			const more = fit(own, Infinity, read);
			const isFull =
				batch === undefined ||
				job.length === MAX_PASSAGES ||
				sum([...job, passage], wordsOf) > Math.min(MAX_WORDS, tokenBudget.words) ||
				sum([...read, ...more], sizeOf) > Math.min(MAX_TOKENS, tokenBudget.material);
			if (job.length === 0 || isFull) jobs.push((job = []));
			read = job.length === 0 ? fit(own, Infinity) : [...read, ...more];
			job.push(passage);
			await pace();
		}
	}
	return jobs;
}
