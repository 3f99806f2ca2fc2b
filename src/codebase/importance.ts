// Every ranking of code by importance: files, modules, symbols and calls. Each gives the most important first.
import { groupBy, rankBy, sum } from '../base/collections';
import { memoizeWeakly } from '../base/memoize';
import { folderOf } from '../base/vault-path';
import type { FileFacts, SymbolFacts } from '../facts/facts';
import type { CallGraph } from './call-graph';
import type { Codebase, Place } from './codebase';
import { fileScores } from './file-scores';
import type { Module, ModuleTree } from './modules/module-tree';
import { productFiles } from './roles';
import { sourcesOfHeaders } from './subsystems/headers';
import { isCallable, isTopLevel } from './symbols';

const MAX_MAIN_MODULES = 24;
/** How much each file of a folder lowers the next one's place among the key files. */
const CROWDING = 0.15;
const LOOK_AHEAD = 3;
/** How much of a callee's weight counts for its caller. */
export const CALL_DECAY = 0.6;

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
	// Rust keeps a file's tests in a module of that file.
	const own = file.symbols.filter(({ name }) => file.language !== 'rust' || !/^tests?(\.|$)/.test(name));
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

function sizeScore({ line, endLine }: SymbolFacts, maxLines = Infinity): number {
	return Math.log2(2 + Math.min(endLine - line, maxLines));
}

const callWeights = new WeakMap<CallGraph, Map<object, number>[]>();

/** How much work is done in a function and its callees. One that everything calls is a utility, and counts for less. */
export function callWeight(place: Place, graph: CallGraph, ahead = LOOK_AHEAD): number {
	const { file, symbol } = place;
	const byDepth = callWeights.get(graph) ?? [];
	callWeights.set(graph, byDepth);
	const known = (byDepth[ahead] ??= new Map<object, number>());
	let weight = known.get(symbol ?? file);
	if (weight === undefined) {
		const own = symbol ? sizeScore(symbol, 80) : 1;
		const below =
			ahead > 0 ? sum(graph.calledBy(place), (callee) => callWeight(callee, graph, ahead - 1)) : 0;
		weight = (own + below * CALL_DECAY) / Math.log10(10 + graph.callersOf(place).length * 2);
		known.set(symbol ?? file, weight);
	}
	return weight;
}
