import { setFlagsFromString } from 'node:v8';

/** Node 20 has only the costliest of V8's optimisers. Later versions have a lighter one, and other flags. */
const NEEDS_TUNING = process.versions.node.startsWith('20.');

/** How much a function must run before it is optimised: V8's own figure, and ours. */
const BUDGET = { usual: 67_584, busy: 500_000 };

/**
 * While workers fill the cores, optimising takes its time from them, and each worker does it anew: that was
 * a third of their work. They also start with all the room for short-lived syntax trees that they would grow to.
 */
export function tuneV8(workers: number): void {
	if (!NEEDS_TUNING) return;
	setFlagsFromString(
		`--interrupt-budget=${workers > 0 ? BUDGET.busy : BUDGET.usual} --min-semi-space-size=16`,
	);
}
