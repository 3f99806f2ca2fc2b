import { setFlagsFromString } from 'node:v8';

/** Node 20 has only the costliest of V8's optimisers. Later versions have a lighter one, and other flags. */
const NEEDS_TUNING = process.versions.node.startsWith('20.');

/** How much a function must run before it is optimised. With V8's own 67,584, compiling was a third of a run. */
const BUDGET = { alone: 135_000, withWorkers: 500_000 };

/**
 * Nearly all heaps here grow to the largest young generation, and each step on the way costs collections. Left to
 * itself, V8 lets the old one grow fourfold between collections, which for a large source passes a gigabyte.
 */
const HEAP = '--min-semi-space-size=16 --semi-space-growth-factor=16 --heap-growing-percent=70';

/** Inlining takes longer to compile than it saves in a run. */
const INLINING = '--no-turbo-inlining';

/** While workers fill the cores, optimising takes its time from them, and each worker does it anew. */
export function tuneV8(workers: number): void {
	const budget = workers > 0 ? BUDGET.withWorkers : BUDGET.alone;
	if (NEEDS_TUNING) setFlagsFromString(`--interrupt-budget=${budget} ${HEAP} ${INLINING}`);
}
