interface Cache<K, V> {
	has(key: K): boolean;
	get(key: K): V | undefined;
	set(key: K, value: V): unknown;
}

export function getOrInsert<K, V>(cache: Cache<K, V>, key: K, create: (key: K) => NoInfer<V>): V {
	if (!cache.has(key)) cache.set(key, create(key));
	return cache.get(key) as V;
}

/** `compute`, called once for each key. */
export function memoize<V>(compute: (key: string) => V): (key: string) => V {
	const cache = new Map<string, V>();
	return (key) => getOrInsert(cache, key, compute);
}

/** The same for objects, which it does not keep alive. */
export function memoizeWeakly<K extends object, V>(compute: (key: K) => V): (key: K) => V {
	const cache = new WeakMap<K, V>();
	return (key) => getOrInsert(cache, key, compute);
}

/**
 * Gives a search along `next` for the first item that passes the test. It remembers the answer for each item that it has
 * passed, so that asking from every item of a long chain takes linear time.
 */
export function memoizedSearch<T>(
	next: (item: T) => T | undefined,
	test: (item: T) => boolean,
	keyOf: (item: T) => object,
): (start: T | undefined) => T | undefined {
	const known = new WeakMap<object, T | undefined>();
	return (start) => {
		const passed: object[] = [];
		let at = start;
		for (; at && !known.has(keyOf(at)) && !test(at); at = next(at)) passed.push(keyOf(at));
		const found = at && known.has(keyOf(at)) ? known.get(keyOf(at)) : at;
		for (const key of passed) known.set(key, found);
		return found;
	};
}
