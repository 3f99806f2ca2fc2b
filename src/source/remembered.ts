/** `find`, asked once for each key. */
export function remembered<Value>(find: (key: string) => Promise<Value>): (key: string) => Promise<Value> {
	const known = new Map<string, Promise<Value>>();
	return (key) => {
		const value = known.get(key) ?? find(key);
		known.set(key, value);
		return value;
	};
}
