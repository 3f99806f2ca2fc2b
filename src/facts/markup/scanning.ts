/** A string or a comment, as C and its relatives write them. A quote that is not closed on its line is no string. */
export const STRING_OR_COMMENT =
	/(?<!\\)(?:"(?:[^"\\\n]|\\[^])*"|'(?:[^'\\\n]|\\[^])*'|`(?:[^`\\]|\\[^])*`)|\/\*[^]*?(?:\*\/|$)|(?<![:\\])\/\/.*/;

const BRACKET = new RegExp(`${STRING_OR_COMMENT.source}|[()[\\]{}]`, 'g');

/** HTML's elements that are never closed. */
export const VOID_ELEMENT = /^(area|base|br|col|embed|hr|img|input|link|meta|param|source|track|wbr)$/;

/** The first match of a global pattern from an offset on, or the match of a sticky one right there. */
export function matchFrom(pattern: RegExp, text: string, at: number): RegExpExecArray | null {
	pattern.lastIndex = at;
	return pattern.exec(text);
}

/** Where a mark next stands, or else the end of the text. */
export function offsetOf(mark: string, text: string, from: number): number {
	const at = text.indexOf(mark, from);
	return at < 0 ? text.length : at;
}

/** Where the bracket at `open` is closed, or else the end of the text. */
export function closingBracket(text: string, open: number): number {
	let depth = 0;
	for (let found = matchFrom(BRACKET, text, open); found; found = BRACKET.exec(text)) {
		if (found[0].length > 1) continue;
		depth += '([{'.includes(found[0]) ? 1 : -1;
		if (depth === 0) return found.index;
	}
	return text.length;
}
