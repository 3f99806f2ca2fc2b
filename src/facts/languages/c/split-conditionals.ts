import { blank, blankRanges } from '../../syntax/blank';

const COMMENT_OR_TEXT = /\/\*[^]*?(?:\*\/|$)|\/\/.*|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'/g;
const TOKEN = /^[ \t]*#[ \t]*(\w*)(?:.*\\\r?\n)*.*|[{}()]|[^\s{}()]+/gm;

interface Conditional {
	start: number;
	/** Where its first branch begins and ends. */
	from: number;
	to?: number;
	depth: number;
	depthAfter?: number;
	isSplitting: boolean;
}

/** Keeps only the first branch of each `#if` that cuts through a statement, which the grammar cannot read. */
export function withOneBranch(text: string): string {
	const open: Conditional[] = [];
	const cuts: { start: number; end: number }[] = [];
	let depth = 0;
	let end = 0;
	let isBetweenStatements = true;
	for (const { 0: token, 1: directive, index } of text.replace(COMMENT_OR_TEXT, blank).matchAll(TOKEN)) {
		const [lastEnd, current] = [end, open.at(-1)];
		end = index + token.length;
		if (directive === undefined) {
			depth += Number('{('.includes(token)) - Number('})'.includes(token));
			isBetweenStatements = /[;{}:]$/.test(token) || (depth === 0 && token === ')');
			if (token === 'else' && current && lastEnd === current.from) current.isSplitting = true;
		} else if (directive.startsWith('if')) {
			open.push({ start: index, from: end, depth, isSplitting: !isBetweenStatements });
		} else if (current && /^(el|endif)/.test(directive)) {
			if (current.to === undefined) {
				[current.to, current.depthAfter] = [index, depth];
				current.isSplitting ||= depth !== current.depth || !isBetweenStatements;
			}
			if (directive !== 'endif') continue;
			open.pop();
			depth = current.depthAfter ?? depth;
			if (current.isSplitting)
				cuts.push({ start: current.start, end: current.from }, { start: current.to, end });
		}
	}
	return blankRanges(text, cuts);
}
