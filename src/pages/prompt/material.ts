import { sum } from '../../base/collections';
import type { FileFacts, SymbolFacts } from '../../facts/facts';
import { tokensIn } from '../../model/usage';
import type { Material } from '../../wiki/material';

export const MANUAL_CHARACTERS = 6000;
const MAX_OUTLINED = 40;
const MAX_SKETCHED = 6;
const LINE_NUMBER = 4;
const WRAPPING = 25;
const USUAL_SUMMARY = 80;

export const wholeFile = (file: FileFacts): Material => ({ type: 'code', file, start: 1, end: file.lines });
export const outline = (file: FileFacts): Material => ({ type: 'outline', file, most: MAX_OUTLINED });
/** Stands in for a summary that may not be written yet. */
export const sketch = (file: FileFacts): Material => ({ type: 'outline', file, most: MAX_SKETCHED });
export const summary = (id: string): Material => ({ type: 'summary', id });

export function symbolCode(file: FileFacts, symbol: SymbolFacts, mostLines = 120): Material {
	return around(file, symbol.line, 0, Math.min(symbol.endLine - symbol.line, mostLines));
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
		case 'told':
			return WRAPPING + USUAL_SUMMARY;
		case 'document':
			return WRAPPING + tokensIn(material.characters / 2);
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
