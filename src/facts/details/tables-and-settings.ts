import type { Facts, FileFacts } from '../facts';
import { UPPER_CASE } from './settings/setting-draft';

interface Declared {
	name: string;
	path: string;
}

const DJANGO_SETTINGS = /(^|\/)settings(\/\w+)?\.py$/;

/** Each table, with the file that creates it or maps a class to it. */
export function allTables(files: readonly FileFacts[]): (Declared & { line: number })[] {
	return files.flatMap(({ path, details: { tables = [] } }) =>
		tables.map(({ name, line }) => ({ name, path, line })),
	);
}

/**
 * Each setting and environment variable, once for each file that declares it or reads it from the environment. One
 * that no code names has the file that lists it, such as `.env.example`.
 */
export function allSettings({ files, project }: Pick<Facts, 'files' | 'project'>): Declared[] {
	const inCode = files.flatMap(({ path, isTest, symbols, details: { settings = [], environment = [] } }) => {
		const values = DJANGO_SETTINGS.test(path) ? symbols.filter(({ name }) => UPPER_CASE.test(name)) : [];
		const names = isTest ? [] : [...settings, ...environment, ...values].map(({ name }) => name);
		return [...new Set(names)].map((name) => ({ name, path }));
	});
	const known = new Set(inCode.map(({ name }) => name));
	return [
		...inCode,
		...project.environment.flatMap(({ name, path }) => (known.has(name) ? [] : { name, path })),
	];
}
