import { nat, sample } from 'fast-check';

/** Seeded choices. `SEED=7 npm test` tries others. */
export function seededRandom(seed: number) {
	const numbers = sample(nat(), {
		seed: seed + 1000 * Number(process.env.SEED ?? 0),
		numRuns: 2000,
		unbiased: true,
	});
	const below = (limit: number) => numbers.pop() % limit;
	return { below, pick: <T>(items: T[]): T => items[below(items.length)] };
}
