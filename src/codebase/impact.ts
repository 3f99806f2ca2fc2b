import { rankBy, groupBy } from '../base/collections';
import type { FileFacts, SymbolFacts } from '../facts/facts';
import type { Codebase } from './codebase';
import type { Dependent, Reached, Dependents, Edge } from './dependents';
import { symbolId } from './ids';
import { isWithin } from './symbols';
import { routeName, type Target } from './targets';
import { testCommands } from './test-commands';

/** A place in the code. `name` is null for a file's top level. */
interface Found {
	path: string;
	name: string | null;
	line: number;
	/** False where the way leads through an interface, a value, or a request that had to be matched loosely. */
	certain: boolean;
}

/** What a change to some code may break, the certain before the possible, and then the nearest first. */
export interface Impact {
	dependents: (Found & { depth: number })[];
	routes: (Omit<Found, 'name'> & { method: string; route: string })[];
	/** The code outside tests that sends requests to those routes. */
	clients: (Found & { method: string; route: string })[];
	tests: (Found & { name: string })[];
	/** They run only the certain tests, or the possible ones where none is certain. */
	commands: string[];
	/** Files that commits changed with it, to which no dependency leads. */
	changesWith: { path: string; commits: number; isTest: boolean }[];
}

const MAX_CHANGED_WITH = 10;

const seed = (from: Dependent, depth = 0, certain = true, line = from.symbol?.line ?? 1): Reached => ({
	from,
	depth,
	certain,
	line,
});

export function impactOfTarget(target: Target, codebase: Codebase, dependents: Dependents): Impact {
	return impactOf(seedsOf(target, codebase, dependents), [target.path], codebase, dependents);
}

/** A symbol, and what extends or implements it. A function that is merely reached affects none of those. */
export function seedsOfSymbol(file: FileFacts, symbol: SymbolFacts, codebase: Codebase): Reached[] {
	const heirs = codebase.implementationsOf(file.path, symbol.name).flatMap(({ path, name, possible }) => {
		const place = codebase.place(symbolId(path, name));
		return place ? seed(place, 1, !possible) : [];
	});
	return [seed({ file, symbol }), ...heirs];
}

/** The thing itself at depth 0, and what depends on it in a way that the graph of calls lacks. */
export function seedsOf(
	{ id, kind, name, path }: Pick<Target, 'id' | 'kind' | 'name' | 'path'>,
	codebase: Codebase,
	dependents: Dependents,
): Reached[] {
	const all = (find: (file: FileFacts) => Reached[]) => codebase.facts.files.flatMap(find);
	const uses = (file: FileFacts, sites: { line: number; symbol?: string }[]) =>
		sites.map(({ line, symbol }) => seed(dependents.at(file, line, symbol), 1, true, line));
	switch (kind) {
		case 'route':
			return all((file) =>
				(file.details.routes ?? []).flatMap((route) =>
					routeName(route) === name ? seed({ file, route }, 0, true, route.line) : [],
				),
			);
		case 'table':
			return all((file) =>
				uses(file, [
					...(file.details.tableAccesses ?? []).filter(({ table }) => table === name),
					...(file.details.entities ?? []).flatMap((entity) =>
						entity.table === name ? { line: entity.line, symbol: entity.name } : [],
					),
				]),
			);
		case 'setting':
			return all((file) => [
				...uses(
					file,
					(file.details.environment ?? []).filter((read) => read.name === name),
				),
				...(file.details.settings ?? [])
					.flatMap((setting) => (setting.name === name ? setting.readers : []))
					.flatMap((reader) => {
						const home = codebase.file(reader.path);
						return home ? uses(home, [reader]) : [];
					}),
			]);
		default: {
			const { file, symbol } = codebase.place(id) ?? {};
			if (!file) return [];
			const members = file.symbols.filter((own) => isWithin(own.name, symbol?.name));
			const importers = symbol ? [] : [...codebase.usedBy(path), ...codebase.testedBy(path)];
			return [
				...members.flatMap((own) => seedsOfSymbol(file, own, codebase)),
				...(symbol
					? []
					: [
							seed({ file }),
							...(file.details.routes ?? []).map((route) => seed({ file, route }, 0, true, route.line)),
						]),
				...importers.flatMap((user) => codebase.file(user) ?? []).map((user) => seed({ file: user }, 1)),
			];
		}
	}
}

/** `paths` are the files whose history is looked at. */
export function impactOf(
	seeds: Reached[],
	paths: string[],
	codebase: Codebase,
	dependents: Dependents,
): Impact {
	const reached = rankBy(
		dependents.reach(rankBy(seeds, ({ depth }) => -depth)).values(),
		({ certain, depth }) => -depth - (certain ? 0 : 1e6),
	);
	const found = ({ from: { file, symbol }, line, certain }: Edge): Found => ({
		path: file.path,
		name: symbol?.name ?? null,
		line,
		certain,
	});
	const isCode = ({ from }: Edge) => !from.route && !from.test && !from.file.isTest;
	const withSymbol = new Set(reached.flatMap(({ from }) => (from.symbol ? from.file : [])));
	const routes = reached.flatMap(({ from, from: { file, route }, certain }) =>
		route && !file.isTest
			? { from, path: file.path, method: route.method, route: route.path, line: route.line, certain }
			: [],
	);
	const tests = reached.flatMap(({ from: { file, test }, certain }) =>
		test ? { path: file.path, name: test.name, line: test.line, certain } : [],
	);
	const touched = new Set(reached.map(({ from }) => from.file.path));
	return {
		dependents: reached
			.filter(
				(step) => step.depth > 0 && isCode(step) && (step.from.symbol ?? !withSymbol.has(step.from.file)),
			)
			.map((step) => ({ ...found(step), depth: step.depth })),
		routes: routes.map(({ method, route, path, line, certain }) => ({ method, route, path, line, certain })),
		clients: routes.flatMap(({ from, method, route, certain }) =>
			dependents
				.on(from)
				.filter(isCode)
				.map((edge) => ({ ...found(edge), method, route, certain: certain && edge.certain })),
		),
		tests,
		commands: testCommands(tests[0]?.certain ? tests.filter(({ certain }) => certain) : tests, codebase),
		changesWith: changedWith(paths, codebase)
			.filter(({ path }) => !touched.has(path))
			.slice(0, MAX_CHANGED_WITH),
	};
}

/** The most frequent first. */
export function changedWith(paths: string[], codebase: Codebase): Impact['changesWith'] {
	const own = new Set(paths);
	const pairs = (codebase.facts.history?.together ?? []).flatMap(({ paths: [one, other], commits }) => {
		const file = own.has(one) !== own.has(other) && codebase.file(own.has(one) ? other : one);
		return file ? { path: file.path, commits, isTest: file.isTest } : [];
	});
	return [...groupBy(pairs, ({ path }) => path).values()].flatMap((same) => same.slice(0, 1));
}
