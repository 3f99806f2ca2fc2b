import { findMap } from '../../../../base/collections';
import { memoize } from '../../../../base/memoize';
import { textAt } from '../../../project/syntax/data';
import { yaml } from '../../../project/syntax/formats';
import type { Route } from '../../details';
import { joinPaths } from '../paths';

type Settings = (name: string) => string | undefined;

const PREFIXES = ['server.servlet.context-path', 'spring.webflux.base-path', 'spring.mvc.servlet.path'];
const PLACEHOLDER = /\$\{([\w.-]+)(?::([^{}]*))?\}/g;
/** Only what reads as a path is taken, since the same files hold secrets. */
const PATH = /^(\/?[a-z][\w.-]{0,19})?(\/[\w.-]{1,19})*\/?$/i;
const SECRET_NAME = /secret|pass|token|key/i;

/** Puts the context path before a file's Spring routes, and fills their placeholders, from its module's settings. */
export function springSettings(read: (path: string) => Promise<string>) {
	const settingsOf = memoize(async (folder): Promise<Settings> => {
		const [properties = '', ...others] = await Promise.all(
			['properties', 'yml', 'yaml'].map((ending) => read(`${folder}application.${ending}`)),
		);
		const lines = new Map(
			[...properties.matchAll(/^[ \t]*([\w.-]+)[ \t]*[=:][ \t]*(\S*)/gm)].map(([, name, value]) => [
				name,
				value,
			]),
		);
		const trees = others.map(defaultProfile);
		return (name) => lines.get(name) ?? findMap(trees, (tree) => valueIn(tree, name.split('.')));
	});
	return async (file: string, routes: Route[]): Promise<Route[]> => {
		if (!routes.some(({ framework }) => framework === 'Spring')) return routes;
		const settings = await settingsOf(
			`${/^(.*\/)?(?=src\/main\/)/.exec(file)?.[0] ?? ''}src/main/resources/`,
		);
		const pathAt = (name: string) => {
			const value = SECRET_NAME.test(name)
				? undefined
				: settings(name)?.replace(PLACEHOLDER, (all, _, fallback?: string) => fallback ?? all);
			return value !== undefined && PATH.test(value) ? value : undefined;
		};
		const prefix = PREFIXES.reduce((path, name) => joinPaths(path, pathAt(name) ?? ''), '/');
		return routes.map((route) => {
			const own = route.path.replace(
				PLACEHOLDER,
				(all, name: string, fallback?: string) => pathAt(name) ?? fallback ?? all,
			);
			return { ...route, path: joinPaths(prefix, own.replace(/\/{2,}/g, '/')) };
		});
	};
}

/** The first document. A broken file is reported where the project's files are read. */
function defaultProfile(text: string): unknown {
	try {
		return yaml(text.split(/^---/m).find((part) => /^\w/m.test(part)) ?? '');
	} catch {
		return undefined;
	}
}

/** A key may have dots of its own. */
function valueIn(tree: unknown, names: string[]): string | undefined {
	return findMap(names.keys(), (cut) => textAt(tree, ...names.slice(0, cut), names.slice(cut).join('.')));
}
