/** A symbol, as the key of a map. */
export function keyOf({ path, name }: { path?: string; name: string }): string {
	return `${path}#${name}`;
}
