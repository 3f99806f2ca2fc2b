import type { Codebase } from '../../codebase/codebase';
import { symbolId } from '../../codebase/ids';
import { mainSymbols } from '../../codebase/importance';
import type { FileFacts, SymbolFacts } from '../../facts/facts';
import { docSentence } from '../../render/doc-comment';
import { code, type Inline, series } from '../../render/document';
import { plainText } from '../../render/walk';
import type { Wiki } from '../../wiki/wiki';

export function hasNote(file: FileFacts, { choices }: Wiki): boolean {
	return choices.granularity !== 'module' && !file.hasNoCode;
}

/** What the facts alone can say of a file. */
export function fileSentence(file: FileFacts, codebase: Codebase): Inline[] {
	if (file.hasNoCode && file.imports.length > 0) return ['Only imports and re-exports.'];
	const own = docSentence(file.doc);
	if (own.length > 0) return own;
	if (file.hasNoCode) return ['Empty.'];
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
