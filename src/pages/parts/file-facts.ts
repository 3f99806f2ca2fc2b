import type { FileFacts, SymbolFacts } from '../../facts/facts';
import type { Codebase } from '../../codebase/codebase';
import { rankBy } from '../../base/collections';
import { symbolId } from '../../wiki/ids';
import type { Wiki } from '../../wiki/wiki';
import { docSentence } from '../../render/doc-comment';
import { code, type Inline, series } from '../../render/document';
import { plainText } from '../../render/walk';

export const isTopLevel = ({ name }: SymbolFacts): boolean => !name.includes('.');

export function hasNote(file: FileFacts, { choices }: Wiki): boolean {
	return choices.granularity !== 'module' && !file.isHollow;
}

/** What a file defines, the most used first. */
export function mainSymbols(file: FileFacts, codebase: Codebase): SymbolFacts[] {
	// Rust keeps a file's tests in a module of that file.
	const own = file.symbols.filter(({ name }) => file.language !== 'rust' || !/^tests?(\.|$)/.test(name));
	const names = new Set(own.map(({ name }) => name));
	// In C++ and Go, a method may stand away from its type.
	const top = own.filter((symbol) => isTopLevel(symbol) || !names.has(symbol.name.split('.', 1)[0] ?? ''));
	return rankBy(top, (symbol) => {
		const size = Math.log2(2 + symbol.endLine - symbol.line);
		const use = Math.log2(2 + codebase.usersOf(file.path, symbol.name).length);
		return size * use * (symbol.visibility === 'public' ? 3 : 1);
	});
}

/** What the facts alone can say of a file. */
export function fileSentence(file: FileFacts, codebase: Codebase): Inline[] {
	if (file.isHollow && file.imports.length > 0) return ['Only imports and re-exports.'];
	const own = docSentence(file.doc);
	if (own.length > 0) return own;
	if (file.isHollow) return ['Empty.'];
	const symbols = mainSymbols(file, codebase);
	const [first] = symbols;
	if (!first) return [];
	const names = series(
		symbols.map(({ name }) => code(name)),
		3,
	);
	const doc = docSentence(first.doc);
	if (doc.length > 0 && symbols.length === 1)
		return plainText(doc).includes(first.name) ? doc : [...names, ': ', ...doc];
	return ['Defines ', ...names, '.'];
}

const DECORATOR_MARKS: Record<string, [string, string]> = {
	rust: ['#[', ']'],
	php: ['#[', ']'],
	csharp: ['[', ']'],
};

/** A symbol's decorators, as its language writes them, and its signature. */
export function declarationOf(
	{ language }: FileFacts,
	{ decorators = [], signature }: SymbolFacts,
): Inline[] {
	const [open, close] = DECORATOR_MARKS[language] ?? ['@', ''];
	return [...decorators.flatMap((text) => [code(open + text + close), ' ']), code(signature)];
}

/** The certain calls from a file into others, as lines for the writer. */
export function callLines(file: FileFacts): string[] {
	const lines = file.calls
		.filter(({ certain, path }) => certain && path !== file.path)
		.map(
			({ caller, path, name }) =>
				`${caller ? symbolId(file.path, caller) : file.path} → ${symbolId(path, name)}`,
		);
	return [...new Set(lines)];
}
