/** The shortest ending of each path that no other path has: `users/models.go` beside `articles/models.go`. */
export function distinctNames(paths: readonly string[]): Map<string, string> {
	const names = new Map<string, string>();
	let open = paths.map((path) => ({ path, start: path.length }));
	while (open.length > 0) {
		const counts = new Map<string, number>();
		for (const one of open) {
			one.start = one.start < 2 ? 0 : one.path.lastIndexOf('/', one.start - 2) + 1;
			const name = one.path.slice(one.start);
			names.set(one.path, name);
			counts.set(name, (counts.get(name) ?? 0) + 1);
		}
		open = open.filter(({ path, start }) => start > 0 && counts.get(path.slice(start)) !== 1);
	}
	return names;
}
