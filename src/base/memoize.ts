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
