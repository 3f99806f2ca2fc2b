import { rankBy } from '../../../base/collections';
import { memoizeWeakly } from '../../../base/memoize';
import type { SymbolFacts } from '../../facts';
import type { Outline } from '../../outline/outline';
import type { SyntaxNode } from '../../syntax/syntax-node';

export interface ParsedFile {
	path: string;
	/** `javascript` also stands for TypeScript, Vue and Svelte. */
	language: string;
	/** Secrets are masked before parsing, so whatever is cut from it is safe to keep. */
	text: string;
	root: SyntaxNode;
	outline: Outline;
	callNodes: SyntaxNode[];
}

/** For each line, the index of the innermost symbol around it, or -1. */
export function ownersByLine(
	symbols: Pick<SymbolFacts, 'kind' | 'line' | 'endLine'>[],
	lines: number,
): Int32Array {
	const owners = new Int32Array(lines + 2).fill(-1);
	for (const [index, { kind, line, endLine }] of rankBy(
		symbols.entries(),
		([, one]) => one.endLine - one.line,
	))
		if (kind !== 'namespace') owners.fill(index, line, endLine + 1);
	return owners;
}

const ownersOf = memoizeWeakly(({ outline, root }: ParsedFile) =>
	ownersByLine(outline.symbols, root.endLine),
);

/** The index of the innermost symbol around a line, or -1. */
export function ownerAt(file: ParsedFile, line: number): number {
	return ownersOf(file)[line] ?? -1;
}

export function symbolAt(file: ParsedFile, line: number): string | undefined {
	return file.outline.symbols[ownerAt(file, line)]?.name;
}
