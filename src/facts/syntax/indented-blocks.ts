/** The lines between an opening line and its closing one, told by indentation alone. */
export interface Block {
	start: number;
	end: number;
	inner: Block[];
	/** It is only a line with nothing below it. */
	isLine?: boolean;
}

interface OpenLine {
	line: string;
	at: number;
	indent: number;
	inner: Block[];
}

/** Blank lines, directives, comments and labels stand anywhere. */
const ANY_INDENT_LINE = /^\s*($|#(?!\w+[(<])|\/\/)|^\w+:$/;
const STATEMENT = /^\s+(?!end\b)[\w@$]/;
/** The brace that ends a header, which may run over several lines. */
const OPENING = /(?<!, )\{[^{}\n]*\n/;

export function indentedBlocks(text: string): Block[] {
	const top: Block[] = [];
	const open: OpenLine[] = [];
	const close = (next: OpenLine) => {
		const previous = open.at(-1);
		for (let last = previous; last && last.indent >= next.indent; last = open.at(-1)) {
			open.pop();
			const { at, line, inner } = last;
			const around = open.at(-1)?.inner ?? top;
			const start = startOfBody(last, next, text);
			if (start < next.at)
				around.push({ start, end: next.at, inner: inner.filter((one) => one.start >= start) });
			else if (last === previous && STATEMENT.test(line))
				around.push({ start: at, end: at + line.length, inner: [], isLine: true });
			else for (const block of inner) around.push(block);
		}
	};
	for (const { 0: line, index: at } of text.matchAll(/^.*$/gm)) {
		if (ANY_INDENT_LINE.test(line)) continue;
		const next = { line, at, indent: line.search(/\S/), inner: [] };
		close(next);
		open.push(next);
	}
	close({ line: '', at: text.length, indent: 0, inner: [] });
	return top;
}

/** Infinity where the lines below this one are no block. */
function startOfBody({ line, at, indent }: OpenLine, next: OpenLine, text: string): number {
	const closer = next.indent === indent ? /^\s*(\}|end\b)/.exec(next.line)?.[1] : undefined;
	if (closer === 'end' || line.trimEnd().endsWith(':')) return at + line.length + 1;
	const brace = closer ? OPENING.exec(text.slice(at, next.at)) : null;
	return brace ? at + brace.index + brace[0].length : Infinity;
}
