import { groupBy, rankBy, sum, unique } from '../base/collections';
import type { Codebase } from '../codebase/codebase';
import { fileScores } from '../codebase/file-scores';
import { centralFiles, keyFunctions, keyTypes, mainFunctions, mainSymbols } from '../codebase/importance';
import { isCallable, isWithin } from '../codebase/symbols';
import type { FileFacts, SymbolFacts } from '../facts/facts';
import type { Material } from '../wiki/material';
import type { Wiki } from '../wiki/wiki';
import { headOf, outline, sizeOf, symbolCode, wholeFile, within } from './prompt/material';

const MIN_SHARE = 900;
const MAX_FILES = 8;
const TYPES_SHARE = 0.15;

/** Real code from the first of `files`, sharing out the budget so that one large file cannot take it all. */
export function codeOf(files: FileFacts[], tokens: number, codebase: Codebase): Material[] {
	const candidates = unique(files)
		.filter((file) => !file.hasNoCode)
		.slice(0, MAX_FILES * 3);
	const chosen: Material[] = [];
	let left = tokens;
	for (const [index, file] of candidates.entries()) {
		if (left < MIN_SHARE / 4) break;
		const waiting = Math.max(1, Math.min(candidates.length, MAX_FILES) - index);
		const share = Math.min(left, Math.max(MIN_SHARE, (left / waiting) * 1.5));
		const taken = bestOf(file, share, codebase);
		chosen.push(...taken);
		left -= sum(taken, sizeOf);
	}
	return chosen;
}

/** A whole file or type if it fits, or else its outline, the heads of its main types, and the functions that do the most. */
export function bestOf(file: FileFacts, tokens: number, codebase: Codebase, type?: SymbolFacts): Material[] {
	const whole = type ? symbolCode(file, type) : wholeFile(file);
	if (sizeOf(whole) <= tokens) return [whole];
	const bodies = mainFunctions(file, codebase)
		.filter(({ name }) => isWithin(name, type?.name))
		.map((symbol) => symbolCode(file, symbol));
	if (bodies.length === 0)
		return [
			{ ...whole, end: whole.start + Math.floor(((whole.end - whole.start) * tokens) / sizeOf(whole)) },
		];
	const types = type ? [type] : mainSymbols(file, codebase).filter(({ fields }) => fields?.length);
	const shape = within(tokens / 2, [
		...types.slice(0, 2).map((own) => headOf(file, own)),
		...(type ? [] : [outline(file)]),
	]);
	return [...shape, ...inSourceOrder(within(tokens - sum(shape, sizeOf), bodies))];
}

/** All of these files if they fit, or else their key functions and types, each whole. */
export function mainCode(files: FileFacts[], tokens: number, wiki: Wiki): Material[] {
	const { codebase } = wiki;
	const central = centralFiles(codebase, files).filter((file) => !file.hasNoCode);
	if (sum(central.map(wholeFile), sizeOf) <= tokens) return central.map(wholeFile);
	const heads = within(
		tokens * TYPES_SHARE,
		keyTypes(central, codebase).map(({ file, symbol }) => headOf(file, symbol)),
	);
	// Templates, shell scripts and files of a language with no parser.
	const plain = codeOf(
		central.filter(({ symbols }) => !symbols.some(isCallable)).slice(0, MAX_FILES),
		tokens * plainShare(central, codebase),
		codebase,
	);
	const left = tokens - sum([...heads, ...plain], sizeOf);
	const functions = keyFunctions(central, wiki).map(({ file, symbol }) => symbolCode(file, symbol));
	const byFile = groupBy(
		[...heads, ...within(left, functions), ...plain],
		(item) => 'file' in item && item.file,
	);
	return central.flatMap((file) => inSourceOrder(byFile.get(file) ?? []));
}

/** The part of their importance that files with no functions have. */
function plainShare(files: FileFacts[], codebase: Codebase): number {
	const scoreOf = ({ path }: FileFacts) => (fileScores(codebase).get(path) ?? 0) + Number.EPSILON;
	return (
		(sum(
			files.filter(({ symbols }) => !symbols.some(isCallable)),
			scoreOf,
		) /
			sum(files, scoreOf)) *
		(1 - TYPES_SHARE)
	);
}

function inSourceOrder(items: Material[]): Material[] {
	return rankBy(items, (item) => (item.type === 'code' ? -item.start : 0));
}
