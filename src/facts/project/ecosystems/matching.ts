import { memoize } from '../../../base/memoize';
import type { Package } from './ecosystem';

/** Packages by each name that they go by. An earlier way of naming wins over a later one. */
export function indexBy(
	packages: Package[],
	...namings: ((one: Package) => string[])[]
): Map<string, Package> {
	const index = new Map<string, Package>();
	for (const naming of namings) {
		for (const one of packages) for (const name of naming(one)) if (!index.has(name)) index.set(name, one);
	}
	return index;
}

export function indexByAliasOrName(packages: Package[]): Map<string, Package> {
	return indexBy(
		packages,
		({ aliases }) => aliases,
		({ name }) => [name],
	);
}

/** The package for the longest run of leading parts. */
export function byPrefix(
	index: Map<string, Package>,
	parts: string[],
	separator: string,
): Package | undefined {
	for (let length = parts.length; length > 0; length--) {
		const found = index.get(parts.slice(0, length).join(separator));
		if (found) return found;
	}
	return undefined;
}

/** Finds the package that scores highest above zero, once for each name. */
export function bestMatch(
	packages: Package[],
	scorer: (one: Package) => (name: string) => number,
): (name: string) => Package | undefined {
	const scorers = packages.map(scorer);
	return memoize((name) => {
		const scores = scorers.map((score) => score(name));
		const best = scores.reduce((one, other) => Math.max(one, other), 0);
		return best > 0 ? packages[scores.indexOf(best)] : undefined;
	});
}

/** Lines of a name and the names that go with it. */
export function namesTable(text: string): Map<string, string[]> {
	const rows = text.split(/[\n,]/).map((row) => row.trim().split(' '));
	return new Map(rows.flatMap(([name, ...others]) => (name ? [[name, others] as const] : [])));
}
