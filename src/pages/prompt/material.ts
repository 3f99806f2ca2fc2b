import { sum } from '../../base/collections';
import { memoizeWeakly } from '../../base/memoize';
import { isCallable } from '../../codebase/symbols';
import type { TestCase } from '../../facts/details/details';
import type { FileFacts, SymbolFacts } from '../../facts/facts';
import { tokensIn } from '../../model/usage';
import type { Material } from '../../wiki/material';

export const MANUAL_CHARACTERS = 6000;
export const MAX_USES = 10;
const USUAL_LINE = 20;
const MAX_OUTLINED = 40;
const MAX_SKETCHED = 6;
const LINE_NUMBER = 3;
const WRAPPING = 25;
const USUAL_SUMMARY = 80;
/** Of its limit, for a text whose length is known only once it is read. */
const USUAL_SHARE = 0.6;
/** In lines. A longer gap above a symbol is a manual or a licence, and not a comment on it. */
const MAX_COMMENT = 14;
const MAX_HEAD = 250;
const TOP_LEVEL_LINES = 6;

export type Code = Material & { type: 'code' };

export const wholeFile = (file: FileFacts): Code => ({ type: 'code', file, start: 1, end: file.lines });
export const outline = (file: FileFacts): Material => ({ type: 'outline', file, most: MAX_OUTLINED });
/** Stands in for a summary that may not be written yet. */
export const sketch = (file: FileFacts): Material => ({ type: 'outline', file, most: MAX_SKETCHED });
export const summary = (id: string): Material => ({ type: 'summary', id });

/** Where each symbol's text begins: after the one before it, so that its comment and its decorators are with it. */
const startsIn = memoizeWeakly(({ symbols }: FileFacts) => {
	const starts = new Map<SymbolFacts, number>();
	const open: SymbolFacts[] = [];
	let last = 0;
	for (const symbol of symbols) {
		while ((open.at(-1)?.endLine ?? Infinity) < symbol.line) last = Math.max(last, open.pop()?.endLine ?? 0);
		const gap = symbol.line - last - 1;
		starts.set(symbol, gap > 0 && gap <= MAX_COMMENT ? last + 1 : symbol.line);
		open.push(symbol);
		last = symbol.line;
	}
	return starts;
});

export function symbolCode(file: FileFacts, symbol: SymbolFacts): Code {
	return { type: 'code', file, start: startsIn(file).get(symbol) ?? symbol.line, end: symbol.endLine };
}

export const testCode = (file: FileFacts, { line, endLine }: TestCase): Material =>
	around(file, line, 0, endLine - line);

/** A type up to its first member: its comment, its bases and its fields. */
export function headOf(file: FileFacts, type: SymbolFacts): Code {
	const member = file.symbols.find(({ line }) => type.line < line && line <= type.endLine);
	const end = member ? symbolCode(file, member).start - 1 : type.endLine;
	return { ...symbolCode(file, type), end: Math.min(end, type.line + MAX_HEAD) };
}

/** The function or the type's head that a line is in, or else the statements near it. */
export function functionAt(file: FileFacts, line: number): Material {
	const functions = file.symbols.filter(isCallable);
	const inside = functions.findLast((symbol) => symbol.line <= line && line <= symbol.endLine);
	if (inside) return symbolCode(file, inside);
	const type = file.symbols.findLast((symbol) => symbol.line < line && line <= symbol.endLine);
	if (type && line <= headOf(file, type).end) return headOf(file, type);
	const above = functions.findLast(({ endLine }) => endLine < line)?.endLine ?? 0;
	const below = functions.find((symbol) => symbol.line > line)?.line ?? Infinity;
	return around(
		file,
		line,
		Math.min(TOP_LEVEL_LINES, line - above - 1),
		Math.min(TOP_LEVEL_LINES, below - line - 1),
	);
}

export function around(file: FileFacts, line: number, before: number, after: number): Material {
	return { type: 'code', file, start: Math.max(1, line - before), end: Math.min(file.lines, line + after) };
}

export function documents(paths: (string | undefined)[], characters: number): Material[] {
	return paths.flatMap((path) => (path ? { type: 'document', path, characters } : []));
}

export function listed(title: string, lines: string[], most = 60): Material[] {
	const rest = lines.length > most ? [`… and ${lines.length - most} more`] : [];
	return lines.length > 0 ? [{ type: 'facts', title, lines: [...lines.slice(0, most), ...rest] }] : [];
}

/** In tokens. */
export function sizeOf(material: Material): number {
	switch (material.type) {
		case 'code': {
			const { file, start, end } = material;
			return (
				WRAPPING + tokensIn((end - start + 1) * (file.characters / Math.max(file.lines, 1) + LINE_NUMBER))
			);
		}
		case 'outline': {
			const symbols = material.file.symbols.slice(0, material.most);
			return WRAPPING + tokensIn(sum(symbols, ({ name, signature }) => name.length + signature.length + 10));
		}
		case 'summary':
			return WRAPPING + USUAL_SUMMARY;
		case 'told':
		case 'paragraphs':
			return Math.ceil(material.tokens * USUAL_SHARE);
		case 'document':
			return WRAPPING + tokensIn(material.characters / 2);
		case 'uses':
			return WRAPPING + Math.min(MAX_USES, material.files.length * 4) * USUAL_LINE;
		case 'manual':
			return WRAPPING + tokensIn(MANUAL_CHARACTERS);
		case 'facts':
			return WRAPPING + tokensIn(sum(material.lines, (line) => line.length + 1));
	}
}

/** As much as fits, in order. What is too large is passed over for what follows. */
export function within(tokens: number, wanted: Material[]): Material[] {
	let left = tokens;
	return wanted.filter((material) => {
		const size = sizeOf(material);
		if (size > left) return false;
		left -= size;
		return true;
	});
}
