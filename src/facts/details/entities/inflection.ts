// The usual rules by which frameworks derive a table's name from a class's.

const IRREGULAR = Object.entries({
	person: 'people',
	child: 'children',
	woman: 'women',
	man: 'men',
	quiz: 'quizzes',
	index: 'indices',
	matrix: 'matrices',
	medium: 'media',
	datum: 'data',
	analysis: 'analyses',
	movie: 'movies',
	shelf: 'shelves',
	life: 'lives',
	...Object.fromEntries(
		'equipment information money news series species sheep fish'.split(' ').map((word) => [word, word]),
	),
});

export function snakeCase(name: string): string {
	return name.replace(/(?<=[a-z\d])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])/g, '_').toLowerCase();
}

export function kebabCase(name: string): string {
	return snakeCase(name).replaceAll('_', '-');
}

export function pascalCase(name: string): string {
	return name.replace(/(?:^|_)(.)/g, (_, first: string) => first.toUpperCase());
}

/** Of a name in snake case. */
export function plural(name: string): string {
	const last = name.slice(name.lastIndexOf('_') + 1);
	const irregular = IRREGULAR.find((forms) => forms.includes(last))?.[1];
	if (irregular) return name.slice(0, -last.length) + irregular;
	if (/[^aeiou]y$/.test(name)) return `${name.slice(0, -1)}ies`;
	if (/(ss|sh|ch|x|us|alias)$/.test(name)) return `${name}es`;
	return name.endsWith('s') ? name : `${name}s`;
}

export function singular(name: string): string {
	const last = name.slice(name.lastIndexOf('_') + 1);
	const irregular = IRREGULAR.find((forms) => forms.includes(last))?.[0];
	if (irregular) return name.slice(0, -last.length) + irregular;
	return name.replace(/ies$/, 'y').replace(/(?<=ss|sh|ch|x|[bt]us|alias)es$|(?<!s|[bt]u)s$/, '');
}
