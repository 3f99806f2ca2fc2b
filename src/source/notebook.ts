import { findNodeAtLocation, parseTree, type Node } from 'jsonc-parser';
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
	const root = treeOf(json);
	const at = (node: Node | undefined, ...path: string[]) => node && findNodeAtLocation(node, path);
	const textOf = (node: Node | undefined) => (node?.type === 'string' ? String(node.value) : undefined);
	let [line, lineEnd] = [0, json.indexOf('\n')];
	const lineAt = (offset: number) => {
		for (; lineEnd >= 0 && lineEnd < offset; line++) lineEnd = json.indexOf('\n', lineEnd + 1);
		return line;
	};
	// Version 3 of the format has worksheets, and calls a cell's code its input.
	const cells = (at(root, 'worksheets')?.children ?? [root])
		.flatMap((sheet) => at(sheet, 'cells')?.children ?? [])
		.map((cell) => {
			const source = at(cell, 'source') ?? at(cell, 'input');
			const strings = source?.children ?? (source ? [source] : []);
			return {
				type: textOf(at(cell, 'cell_type')),
				pieces: strings.map((node) => ({ text: textOf(node) ?? '', line: lineAt(node.offset) })),
			};
		});
	const named = textOf(
		at(root, 'metadata', 'language_info', 'name') ?? at(root, 'metadata', 'kernelspec', 'language'),
	);
	const language = named
		?.toLowerCase()
		.replaceAll('+', 'p')
		.replace('#', 'sharp')
		.match(/^[a-z]{1,20}/)?.[0];
	return { cells, language: language && language !== 'ipython' ? language : 'python' };
}

function treeOf(json: string): Node | undefined {
	try {
		return parseTree(json);
	} catch {
		// It nests too deeply to be a notebook.
		return undefined;
	}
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
