import type { TokenRates, Observation } from '../model/token-rates';
import { conceptPage } from '../pages/concept';
import { CONCEPT_LIST } from '../pages/concept-list';
import { estimate, between, type Estimate, totalOf } from '../plan/estimate';
import { revisionsByFile } from '../plan/first-round';
import type { Job } from '../plan/jobs';
import { planPages } from '../plan/plan';
import type { Size } from '../wiki/choices';
import type { RequestPlanner } from './request-planner';

/** How many concepts a new wiki is expected to add to the vault. */
const USUAL_CONCEPTS = 6;
/** A shorter run says too little of a model. */
const FEWEST_JOBS = 2;

const AS_PLANNED: TokenRates = {
	basis: 'learned',
	input: { low: 1, likely: 1, high: 1 },
	output: { low: 1, high: 1 },
};

/** Also gives the files whose text may be sent. */
export async function estimateOf(
	planner: RequestPlanner,
	jobs: Job[],
	pace: () => Promise<void>,
	rates?: TokenRates,
) {
	const { contents, staleness, wiki } = planner.project;
	const findsConcepts = jobs.some((job) => job.some(({ id }) => id === CONCEPT_LIST));
	const unknown = Array.from({ length: contents.stamp(CONCEPT_LIST) ? 1 : USUAL_CONCEPTS }, (_, index) =>
		conceptPage(`unknown-${index}`, { name: '', category: 'pattern', aliases: [], use: '' }),
	);
	const conceptJobs = [
		...(await planner.jobsFor(contents.conceptPages, pace)),
		...(findsConcepts ? await planner.group(unknown, pace) : []),
	];
	const planOf = (job: Job) => planner.planOf(job, rates);
	const all = await estimate([...jobs, ...conceptJobs], planOf, pace);
	if (!jobs.flat().some(({ id }) => contents.stamp(id))) return all;
	// The others are asked for only if a summary changes.
	const together = revisionsByFile(jobs, (passage) => planner.updateFor(passage), wiki);
	const taken = new Set(together.flat());
	const rest = jobs.map((job) => job.filter((passage) => !taken.has(passage) && staleness.isStale(passage)));
	return between(
		await estimate([...together, ...rest.filter(({ length }) => length > 0)], planOf, pace),
		all,
	);
}

/** `chosen` is the estimate for the wiki's own size. */
export async function estimateSizes(
	planner: RequestPlanner,
	chosen: Estimate,
	pace: () => Promise<void>,
): Promise<Record<Size, Estimate>> {
	const { wiki, concepts } = planner.project;
	const at = async (size: Size): Promise<Estimate> => {
		if (size === wiki.choices.size) return chosen;
		const pages = await planPages(
			{ ...wiki, choices: { ...wiki.choices, size } },
			() => concepts.all.map(({ name }) => name),
			pace,
		);
		return totalOf([await estimateOf(planner, await planner.jobsFor(pages, pace), pace)]);
	};
	return {
		essentials: await at('essentials'),
		standard: await at('standard'),
		everything: await at('everything'),
	};
}

/** By our rule of thumb, to hold the bill against. Undefined where prose is revised, since that varies too much. */
export async function plannedTokens(
	planner: RequestPlanner,
	jobs: Job[],
	pace: () => Promise<void>,
): Promise<Observation | undefined> {
	if (jobs.length < FEWEST_JOBS || jobs.flat().some((passage) => planner.updateFor(passage).previous))
		return undefined;
	const { inputTokens, outputTokens } = await estimateOf(planner, jobs, pace, AS_PLANNED);
	return { input: inputTokens, output: outputTokens.high };
}
