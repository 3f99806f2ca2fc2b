import type { CodeDetails } from '../../../src/facts/details/details';
import { factsOf } from '../facts-of';

type Files = Record<string, string>;

/** By path, without the files that have none. A reader that throws costs its file a warning, so there must be none. */
export async function detailsOf<T>(
	files: Files,
	show: (details: CodeDetails) => T | undefined,
): Promise<Record<string, T>> {
	const facts = await factsOf(files);
	if (facts.warnings.length > 0) throw new Error(facts.warnings.join('\n'));
	return Object.fromEntries(
		facts.files.flatMap(({ path, details }) => {
			const shown = show(details);
			return shown === undefined ? [] : [[path, shown]];
		}),
	);
}

/** Each as `METHOD /path > handler [guards]`, in the order of their files. */
export async function routesOf(files: Files, framework?: string): Promise<string[]> {
	const found = await detailsOf(files, ({ routes }) =>
		routes?.map(({ method, path, handler, guards, framework: own }) =>
			[
				own === framework ? '' : `${own}: `,
				`${method} ${path}`,
				handler ? ` > ${handler.path ? `${handler.path}#` : ''}${handler.name}` : '',
				guards.length > 0 ? ` [${guards.join(', ')}]` : '',
			].join(''),
		),
	);
	return Object.values(found).flat();
}

/** Each as a heading, then a line for each field and each relation. */
export async function entitiesOf(files: Files): Promise<string[][]> {
	const found = await detailsOf(files, ({ entities }) =>
		entities?.map(({ framework, role, name, table, fields, relations }) => [
			`${framework} ${role} ${name}${table ? ` in ${table}` : ''}`,
			...fields.map(({ name, type, constraints }) => [`${name}: ${type ?? '?'}`, ...constraints].join(' | ')),
			...relations.map(({ field, kind, target }) => `${field} ${kind} ${target}`),
		]),
	);
	return Object.values(found).flat();
}
