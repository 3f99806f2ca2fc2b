// Every ranking of code by importance: files, modules and symbols. Each gives the most important first.
import { groupBy, rankBy, sum, unique } from '../base/collections';
import { getOrInsert, memoizeWeakly } from '../base/memoize';
import { folderOf } from '../base/vault-path';
import type { FileFacts, SymbolFacts } from '../facts/facts';

import type { Codebase, Place } from './codebase';
import { fileScores } from './file-scores';
import type { Flow } from './flows/flows';
import { type Hops, isMinorName } from './hops';
import { symbolId } from './ids';
import type { Module, ModuleTree } from './modules/module-tree';
import { programsOf, startOf } from './programs';
import { productFiles } from './roles';
import { sourcesOfHeaders } from './subsystems/headers';
import { isCallable, isInlineTest, isTopLevel } from './symbols';
import { tiesOf, usersOf } from './ties';
import { stepsOf, withCallers } from './trace';

const MAX_MAIN_MODULES = 24;
const MAX_TRIED_FILES = 40;
const ON_FLOW = 5;
const MANY_CALLS = 8;
/** A function that a key one calls is needed to understand it. */
const FROM_CALLER = 0.1;
/** How much each file of a folder lowers the next one's place among the key files. */
const CROWDING = 0.15;

export function centralFiles(
	codebase: Codebase,
	files: Iterable<FileFacts> = productFiles(codebase),
): FileFacts[] {
	const scores = fileScores(codebase);
	return rankBy(files, ({ path }) => scores.get(path) ?? 0);
}

/** The central files of the product, spread over its folders as a colleague would choose them. */
export const keyFiles = memoizeWeakly((codebase: Codebase): FileFacts[] => {
	const scores = fileScores(codebase);
	const ranked = centralFiles(codebase).filter((file) => !file.hasNoCode);
	const headers = sourcesOfHeaders(ranked);
	const spread = [...groupBy(ranked, ({ path }) => folderOf(path)).values()].flatMap((own) => {
		const crowding = CROWDING * (1 - own.length / ranked.length);
		return own.map((file, index) => ({
			file,
			score: ((scores.get(file.path) ?? 0) * (headers.has(file.path) ? 0.5 : 1)) / (1 + index * crowding),
		}));
	});
	return rankBy(spread, ({ score }) => score).map(({ file }) => file);
});

export function centralModules(modules: Module[], codebase: Codebase): Module[] {
	const scores = fileScores(codebase);
	return rankBy(modules, ({ allFiles }) => sum(allFiles, ({ path }) => scores.get(path) ?? 0));
}

/** The upper modules, whose summaries describe the project. */
export function mainModules(modules: ModuleTree): Module[] {
	const chosen = [...modules.top];
	for (const { children } of chosen) {
		if (chosen.length + children.length <= MAX_MAIN_MODULES) chosen.push(...children);
	}
	return chosen
		.filter((module) => module.allFiles.some((file) => !file.hasNoCode))
		.slice(0, MAX_MAIN_MODULES * 3);
}

/** A file's top-level symbols, by size, use and visibility. */
export function mainSymbols(file: FileFacts, codebase: Codebase): SymbolFacts[] {
	const own = file.symbols.filter(({ name, endLine }) => !isInlineTest(file, name, endLine));
	const names = new Set(own.map(({ name }) => name));
	// In C++ and Go, a method may be declared apart from its type.
	const top = own.filter((symbol) => isTopLevel(symbol) || !names.has(symbol.name.split('.', 1)[0] ?? ''));
	return rankBy(top, (symbol) => {
		const use = Math.log2(2 + codebase.usersOf(file.path, symbol.name).length);
		return sizeScore(symbol) * use * (symbol.visibility === 'public' ? 3 : 1);
	});
}

/** A file's functions and methods, by size and calls. */
export function mainFunctions(file: FileFacts, codebase: Codebase): SymbolFacts[] {
	return rankBy(
		file.symbols.filter(isCallable),
		(symbol) => sizeScore(symbol) * Math.log2(3 + codebase.callSites(file.path, symbol.name).length),
	);
}

/** The functions that explain these files: those on the flows, the long and much-called ones, and what those call. */
export function keyFunctions(files: readonly FileFacts[], { codebase, flows }: Traced): Required<Place>[] {
	const scores = fileScores(codebase);
	const steps = flows.flatMap(({ trace }, rank) => stepsOf(trace).map((step) => ({ ...step, rank })));
	const ranks = new Map(steps.reverse().map(({ symbol, rank }) => [symbol, rank]));
	const crossed = new Set(steps.map(({ file }) => file));
	const tried = centralFiles(codebase, files).filter(
		(file, index) => index < MAX_TRIED_FILES || crossed.has(file),
	);
	const own = new Map<string, Required<Place> & { score: number }>();
	for (const file of tried) {
		for (const symbol of file.symbols.filter(
			(one) => isCallable(one) && !isInlineTest(file, one.name, one.line),
		)) {
			const rank = ranks.get(symbol);
			const use = Math.log2(3 + Math.min(codebase.callSites(file.path, symbol.name).length, MANY_CALLS));
			const standing =
				Math.sqrt(scores.get(file.path) ?? 0) * (rank === undefined ? 1 : 1 + ON_FLOW / (1 + rank));
			const size = Math.sqrt(
				Math.max(1, symbol.endLine - symbol.line - (symbol.doc?.split('\n').length ?? 0) / 2),
			);
			own.set(symbolId(file.path, symbol.name), {
				file,
				symbol,
				score: size * use * standing * (isMinorName(symbol.name) ? 0.3 : 1),
			});
		}
	}
	return rankBy(own.values(), ({ file, symbol, score }) => {
		const callers = codebase
			.callSites(file.path, symbol.name)
			.map(({ path, caller = '' }) => own.get(symbolId(path, caller))?.score ?? 0);
		return score + FROM_CALLER * callers.reduce((most, one) => Math.max(most, one), 0);
	});
}

function sizeScore({ line, endLine }: SymbolFacts): number {
	return Math.log2(2 + endLine - line);
}

/** The types that others pass around, use or implement. */
export function keyTypes(
	files: readonly FileFacts[],
	codebase: Codebase,
): (Required<Place> & { users: number })[] {
	const scores = fileScores(codebase);
	const users = usersOf(tiesOf(codebase));
	const types = files.flatMap((file) => {
		const uses = [...(users.get(file.path)?.values() ?? [])].flatMap((names) =>
			unique([...names].map((name) => name.split('.', 1)[0])),
		);
		const byName = groupBy(uses, String);
		return file.symbols
			.filter(
				(symbol) =>
					isTopLevel(symbol) &&
					/^(class|interface|struct|trait|type|enum)$/.test(symbol.kind) &&
					!isMinorName(symbol.name),
			)
			.map((symbol) => ({ file, symbol, users: byName.get(symbol.name)?.length ?? 0 }));
	});
	return rankBy(
		types.filter((type) => type.users > 0),
		({ file, symbol, users: count }) => {
			const subtypes = codebase.subtypesOf(file.path, symbol.name).length;
			return Math.log2(1 + count + 2 * subtypes) * sizeScore(symbol) * Math.sqrt(scores.get(file.path) ?? 0);
		},
	);
}

/** Where to start reading these files: a program's start, where a flow enters them, or what does the most for outside callers. */
export function wayInto(files: readonly FileFacts[], traced: Traced): Place | undefined {
	return getOrInsert(waysOf(traced.flows), files, () => findWayInto(files, traced));
}

export type Traced = { codebase: Codebase; hops: Hops; flows: Flow[] };

/** A module's is shown in several notes. */
const waysOf = memoizeWeakly((_flows: Flow[]) => new Map<readonly FileFacts[], Place | undefined>());

function findWayInto(files: readonly FileFacts[], { codebase, hops, flows }: Traced): Place | undefined {
	const own = new Set(files.map(({ path }) => path));
	const program = programsOf(codebase).find(({ kind, entry }) => kind !== 'library' && own.has(entry.path));
	if (program) return startOf(program);
	const entered = flows.flatMap(({ trace, kind }) =>
		withCallers(trace).flatMap(({ step, caller }) =>
			own.has(step.file.path) && (caller ? !own.has(caller.file.path) : kind !== 'callback') ? step : [],
		),
	);
	const central = centralFiles(codebase, files).filter(({ hasNoCode }) => !hasNoCode);
	const called = central.slice(0, MAX_TRIED_FILES).flatMap((file) =>
		file.symbols
			.filter((symbol) => isCallable(symbol) && !isMinorName(symbol.name))
			.flatMap((symbol) => {
				const sites = [
					...codebase.callSites(file.path, symbol.name),
					...codebase.possibleCallSites(file.path, symbol.name),
				];
				const callers = unique(sites.map(({ path }) => path)).filter((path) => !own.has(path)).length;
				return callers > 0
					? { file, symbol, score: hops.weightOf({ file, symbol }) * Math.log2(1 + callers) }
					: [];
			}),
	);
	const [file] = central;
	const onFlows = entered.map((step) => ({ ...step, score: hops.weightOf(step) * ON_FLOW }));
	return (
		rankBy([...onFlows, ...called], ({ score }) => score)[0] ??
		keyTypes(files, codebase)[0] ??
		(file && { file, symbol: mainSymbols(file, codebase)[0] })
	);
}
