/** What the parser sees in place of text that is hidden from it: the same length and the same lines. */
export function blank(text: string): string {
	return text.replace(/[^\n]/g, ' ');
}

/** The text with these ranges blank. They may overlap. */
export function blankRanges(text: string, ranges: { start: number; end: number }[]): string {
	let kept = '';
	for (const { start, end } of [...ranges].sort((one, other) => one.start - other.start)) {
		kept += text.slice(kept.length, start);
		kept += blank(text.slice(kept.length, end));
	}
	return kept + text.slice(kept.length);
}
