/** For a request that asks for a better grouping: the first two modules become one. Else undefined. */
export function writeGrouping({ turns }, { regroup }) {
	const text = turns[0]?.text ?? '';
	if (!/^<modules project=/m.test(text)) return undefined;
	const modules = [...text.matchAll(/^\{"id".*\}$/gm)].map(([line]) => JSON.parse(line));
	const [first, second, ...others] = modules.filter(({ files }) => files > 0);
	const reply = {
		modules: [
			{ name: 'The core', parent: '', holds: [first, second].flatMap((module) => module?.id ?? []) },
			...others.map(({ id, name }) => ({ name: `All of ${name}`, parent: '', holds: [id] })),
		],
		reason: 'The first two modules serve one purpose.',
	};
	return regroup?.(reply) ?? reply;
}
