export function groupBy<T, K>(items: Iterable<T>, keyOf: (item: T) => K): Map<K, T[]> {
	const groups = new Map<K, T[]>();
	for (const item of items) addTo(groups, keyOf(item), item);
	return groups;
}

export function addTo<K, T>(groups: Map<K, T[]>, key: K, item: T): void {
	const group = groups.get(key);
	if (group) group.push(item);
	else groups.set(key, [item]);
}

export function unique<T>(items: Iterable<T>): T[] {
	return [...new Set(items)];
}

/** The first result that is not undefined. Later items are not tried. */
export function findMap<T, R>(items: Iterable<T>, find: (item: T) => R | undefined): R | undefined {
	for (const item of items) {
		const found = find(item);
		if (found !== undefined) return found;
	}
	return undefined;
}

export function sum<T>(items: Iterable<T>, valueOf: (item: T) => number): number {
	let total = 0;
	for (const item of items) total += valueOf(item);
	return total;
}

/** Highest first; equal items keep their order. */
export function rankBy<T>(items: Iterable<T>, scoreOf: (item: T) => number): T[] {
	return [...items]
		.map((item) => ({ item, score: scoreOf(item) }))
		.sort((a, b) => b.score - a.score)
		.map(({ item }) => item);
}

/** By code unit, so that the order is the same in every locale. */
export function sortBy<T>(items: Iterable<T>, keyOf: (item: T) => string): T[] {
	return [...items].sort((a, b) => (keyOf(a) < keyOf(b) ? -1 : keyOf(a) > keyOf(b) ? 1 : 0));
}
