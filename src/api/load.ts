import type { Clock } from '../host/ports';

/** Evaluated in one go, the engine would freeze the UI. */
const STEPS = [
	() => import('../model/providers'),
	() => import('../source/open'),
	() => import('../facts/languages/languages'),
	() => import('../facts/gather'),
	() => import('../codebase/modules/module-tree'),
	() => import('../plan/plan'),
	() => import('../run/run'),
];

let loaded: Promise<void> | undefined;

/** Await it before importing anything that reads a source or writes a wiki. */
export function loadEngine(clock: Clock): Promise<void> {
	return (loaded ??= loadInSteps(clock));
}

async function loadInSteps(clock: Clock): Promise<void> {
	for (const load of STEPS) {
		await load();
		await clock.sleep(0);
	}
}
