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

/** The index of the innermost symbol around a line, or -1. */
export function ownerAt({ outline }: ParsedFile, line: number): number {
	let owner = -1;
	let shortest = Infinity;
	for (const [index, symbol] of outline.symbols.entries()) {
		if (symbol.line > line || symbol.endLine < line || symbol.endLine - symbol.line > shortest) continue;
		if (symbol.kind !== 'namespace') [owner, shortest] = [index, symbol.endLine - symbol.line];
	}
	return owner;
}

export function symbolAt(file: ParsedFile, line: number): string | undefined {
	return file.outline.symbols[ownerAt(file, line)]?.name;
}
