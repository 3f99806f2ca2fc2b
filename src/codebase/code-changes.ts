import { addTo, rankBy } from '../base/collections';
import type { Codebase } from './codebase';
import { Dependents, type Reached, keyOfDependent } from './dependents';
import { fileScores } from './file-scores';
import { symbolId } from './ids';
import { type Impact, seedsOf, seedsOfSymbol, impactOf } from './impact';
import { type Change, differences, type Entry, type Inventory } from './inventory';
import { roleOf } from './roles';
import { isCallable } from './symbols';
import { routeName, type Target } from './targets';

interface Changed {
	name: string;
	path: string;
	change: Change;
	/** Its name before it was renamed. */
	from?: string;
}

/** What one version of a source has changed, and what follows from that. */
export interface CodeChanges {
	/** Outside tests. A removed one has no `line`. */
	symbols: (Changed & { line?: number })[];
	routes: (Omit<Changed, 'name'> & { method: string; route: string })[];
	tables: Changed[];
	settings: Changed[];
	dependencies: { name: string; ecosystem: string; change: Change; from?: string; to?: string }[];
	/** What depends on the changed code, and is not itself changed. */
	affected: Pick<Impact, 'dependents' | 'routes' | 'clients' | 'changesWith'>;
	/** Those that reach the changed code, and those in changed test files. */
	tests: Impact['tests'];
	commands: string[];
	/** Added and changed functions to which no test leads, not even possibly. */
	untested: { path: string; name: string; line: number }[];
	/** The files that differ in more than layout, in an order to read them: tables, then what is used before its users, then tests. */
	files: { path: string; change: Change }[];
}

export function codeChanges(
	before: Inventory,
	after: Inventory,
	codebase: Codebase,
	dependents: Dependents,
): CodeChanges {
	const listed = (kind: keyof Inventory) =>
		differences(before[kind], after[kind]).map(({ change, entry: [name, path], before: was }): Changed => ({
			name,
			path,
			change,
			...(change === 'renamed' && { from: was?.[0] }),
		}));
	const placeOf = ({ path, name, change }: Changed) =>
		change === 'removed' ? undefined : codebase.place(symbolId(path, name));
	const [symbols, tables, settings] = [listed('symbols'), listed('tables'), listed('settings')];
	const places = symbols.flatMap((changed) => {
		const { file, symbol } = placeOf(changed) ?? {};
		return file && symbol ? { file, symbol } : [];
	});
	const routes = withChangedHandlers(listed('routes'), symbols, codebase);
	const files = changedFiles(before, after);
	const named = (kind: Target['kind'], all: Changed[]) =>
		all.flatMap(({ name, path }) => seedsOf({ id: '', kind, name, path }, codebase, dependents));
	const ownTests = files
		.flatMap(({ path }) => codebase.file(path) ?? [])
		.flatMap((file) =>
			(file.isTest ? (file.details.tests ?? []) : []).map((test): Reached => ({
				from: { file, test },
				depth: 0,
				certain: true,
				line: test.line,
			})),
		);
	const seeds = [
		...places.flatMap(({ file, symbol }) => seedsOfSymbol(file, symbol, codebase)),
		...named('route', routes),
		...named('table', tables),
		...named('setting', settings),
		...ownTests,
	];
	const { tests, commands, ...affected } = impactOf(
		seeds,
		files.map(({ path }) => path),
		codebase,
		dependents,
	);
	const tested = reachedByTests(dependents.reach(seeds), dependents);
	return {
		symbols: symbols.map((changed) => ({ ...changed, line: placeOf(changed)?.symbol?.line })),
		routes: routes.map(({ name, ...rest }) => ({
			method: name.replace(/ .*/s, ''),
			route: name.replace(/^\S* /, ''),
			...rest,
		})),
		tables,
		settings,
		dependencies: differences(before.dependencies, after.dependencies).map(
			({ change, entry: [name, ecosystem, version], before: was }) => ({
				name,
				ecosystem,
				change,
				from: (change === 'removed' ? version : was?.[2]) || undefined,
				to: (change !== 'removed' && version) || undefined,
			}),
		),
		affected,
		tests,
		commands,
		untested: places
			.filter(
				({ file, symbol }) =>
					isCallable(symbol) && !tested.has(symbol) && roleOf(file.path, codebase) === 'product',
			)
			.map(({ file, symbol }) => ({ path: file.path, name: symbol.name, line: symbol.line })),
		files: inReadingOrder(files, codebase),
	};
}

/** A file that has only moved is none of them. */
function changedFiles(before: Inventory, after: Inventory): CodeChanges['files'] {
	const withBody = (entries: Entry[]) =>
		entries.map(([name, path, content]): Entry => [name, path, content, content]);
	return differences(withBody(before.files), withBody(after.files)).flatMap(({ change, entry: [path] }) =>
		change === 'renamed' ? [] : { path, change },
	);
}

function withChangedHandlers(routes: Changed[], symbols: Changed[], codebase: Codebase): Changed[] {
	const changed = new Set(
		symbols.flatMap(({ path, name, change }) => (change === 'changed' ? symbolId(path, name) : [])),
	);
	const known = new Set(routes.map(({ name }) => name));
	const others = codebase.files.flatMap(({ path, details }) =>
		(details.routes ?? []).flatMap((route): Changed | [] =>
			route.handler?.path &&
			changed.has(symbolId(route.handler.path, route.handler.name)) &&
			!known.has(routeName(route))
				? { name: routeName(route), path, change: 'changed' }
				: [],
		),
	);
	return [...routes, ...others];
}

/** Back from the tests, along the same steps that led to them. */
function reachedByTests(reached: Map<object, Reached>, dependents: Dependents): Set<object> {
	const uses = new Map<object, object[]>();
	for (const [key, { from }] of reached)
		for (const edge of dependents.on(from)) addTo(uses, keyOfDependent(edge.from), key);
	const tested = new Set(
		[...reached].flatMap(([key, { from }]) => ((from.test ?? from.file.isTest) ? [key] : [])),
	);
	for (const key of tested) for (const used of uses.get(key) ?? []) tested.add(used);
	return tested;
}

function inReadingOrder(files: CodeChanges['files'], codebase: Codebase): CodeChanges['files'] {
	const changed = new Map(files.map((file) => [file.path, file]));
	const stageOf = (path: string) => {
		const [file, role] = [codebase.file(path), roleOf(path, codebase)];
		return !file
			? 2
			: role === 'migration' || file.details.tables
				? 0
				: role === 'product'
					? 1
					: file.isTest
						? 4
						: 3;
	};
	const ordered = new Set<string>();
	const begun = new Set<string>();
	// With a stack of its own, since a chain of imports can be long.
	const waiting = rankBy(changed.keys(), (path) => -(fileScores(codebase).get(path) ?? 0));
	for (let path = waiting.pop(); path !== undefined; path = waiting.pop()) {
		if (begun.has(path)) ordered.add(path);
		else waiting.push(path, ...codebase.uses(path).filter((used) => changed.has(used) && !begun.has(used)));
		begun.add(path);
	}
	return rankBy(ordered, (path) => -stageOf(path)).flatMap((path) => changed.get(path) ?? []);
}
