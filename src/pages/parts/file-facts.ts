import type { Codebase } from '../../codebase/codebase';
import { symbolId } from '../../codebase/ids';
import type { FileFacts, SymbolFacts } from '../../facts/facts';
import { code, type Inline } from '../../render/document';
import { sentences } from '../../render/walk';
import type { Wiki } from '../../wiki/wiki';
import { filePurpose } from './file-purpose';

export function hasNote(file: FileFacts, { choices }: Wiki): boolean {
	return choices.granularity !== 'module' && !file.hasNoCode;
}

/** The first sentence of the project's own words on a file. Empty where it has none. */
export function fileSentence(file: FileFacts, codebase: Codebase): Inline[] {
	if (file.hasNoCode && file.imports.length > 0 && !file.doc) return ['Only imports and re-exports.'];
	const [first] = sentences(filePurpose(file, codebase)?.words ?? []);
	return first ?? (file.hasNoCode && file.imports.length === 0 ? ['Empty.'] : []);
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
