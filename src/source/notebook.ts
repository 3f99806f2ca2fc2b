import { visit, type JSONPath } from 'jsonc-parser';
import { getOrInsert } from '../base/memoize';
import { maskSecrets } from './secrets';

interface Cell {
	type?: string;
	/** Each string of its source, with the line of the file that it is on, counted from zero. */
	pieces: { text: string; line: number }[];
}

/** The body of these is still Python. */
const PYTHON_CELL_MAGIC = /^%%(time|timeit|capture|prun|debug)\b/;
const TIMED_STATEMENT = /^(\s*)(%time|%timeit|%prun) +([^-\s].*)/;
const MAGIC = /^\s*(%%?[a-zA-Z]|![^=]|\?\??\w|[\w.]+\?\??$|\w[\w, ]*= *(![^=]|%[a-zA-Z]))/;
const INLINE_DATA = /(data:[\w/+.-]{1,80};base64,)[\w+/=]+/g;

export function isNotebook(path: string): boolean {
	return /\.ipynb$/i.test(path);
}

/**
 * A Jupyter notebook as a script, with secrets masked. Outputs are left out; prose and magics are comments. Each line
 * keeps the number that it has in the file, unless the JSON has several on one line. Undefined if it has no cells.
 */
export function readNotebook(json: string): { language: string; text: string } | undefined {
	const { cells, language } = cellsOf(json);
	const lines: string[] = [];
	for (const cell of cells) {
		const own = linesOf(cell);
		const magic = own.find(({ text }) => text.trim())?.text ?? '';
		const isCode = cell.type === 'code' && (!magic.startsWith('%%') || PYTHON_CELL_MAGIC.test(magic));
		if (lines.length > 0) lines.push('');
		for (const { text, line } of own) {
			while (lines.length < line) lines.push('');
			const short = text.replace(INLINE_DATA, '$1…');
			lines.push(!isCode ? comment(short) : language === 'python' ? withoutMagic(short) : short);
		}
	}
	return cells.length > 0 ? { language, text: maskSecrets(`${lines.join('\n').trimEnd()}\n`) } : undefined;
}

function cellsOf(json: string): { cells: Cell[]; language: string } {
	const cells = new Map<string, Cell>();
	let language = 'python';
	const onLiteralValue = (text: unknown, line: number, path: JSONPath) => {
		if (typeof text !== 'string') return;
		if (/^metadata\.(kernelspec\.language|language_info\.name)$/.test(path.join('.')))
			language = text.toLowerCase().replace(/^i?python.*/, 'python') || language;
		// Version 3 of the format has worksheets, and calls a cell's code its input.
		const depth = path[0] === 'worksheets' ? 2 : 0;
		if (path[depth] !== 'cells') return;
		const cell = getOrInsert(cells, path.slice(0, depth + 2).join(), () => ({ pieces: [] }));
		const key = path[depth + 2];
		if (key === 'cell_type') cell.type = text;
		else if (key === 'source' || key === 'input') cell.pieces.push({ text, line });
	};
	const isWanted = (_offset: number, _length: number, _line: number, _column: number, path: () => JSONPath) =>
		path().at(-1) !== 'outputs' && path().length < 6;
	visit(json, {
		onObjectBegin: isWanted,
		onArrayBegin: isWanted,
		onLiteralValue: (value: unknown, _offset, _length, line, _column, path) =>
			onLiteralValue(value, line, path()),
	});
	return { cells: [...cells.values()], language };
}

/** A string may hold several lines, or part of one. */
function linesOf({ pieces }: Cell): Cell['pieces'] {
	const lines: Cell['pieces'] = [];
	let open: Cell['pieces'][number] | undefined;
	for (const { text, line } of pieces) {
		const parts = text.split(/\r\n?|\n/);
		for (const [index, part] of parts.entries()) {
			if (index > 0) open = undefined;
			if (open) open.text += part;
			else if (part || index < parts.length - 1) lines.push((open = { text: part, line }));
		}
	}
	return lines;
}

function comment(line: string): string {
	return line.startsWith('#') ? line : `# ${line}`.trimEnd();
}

function withoutMagic(line: string): string {
	if (TIMED_STATEMENT.test(line)) return line.replace(TIMED_STATEMENT, '$1$3  # $2');
	return MAGIC.test(line) ? line.replace(/^\s*/, '$&# ') : line;
}
