/** Evaluated in one go, these would hold the app up for longer than a user overlooks. */
const PARTS = [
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
export function loadEngine(): Promise<void> {
	return (loaded ??= loadParts());
}

async function loadParts(): Promise<void> {
	for (const load of PARTS) {
		await load();
		await new Promise((resolve) => window.setTimeout(resolve));
	}
}
