/** Where a secret stands in a text. It never crosses a line end. */
export interface Secret {
	start: number;
	end: number;
	/** A bare mask would not parse here: in YAML, `*` begins an alias. */
	needsQuotes?: boolean;
}

/** Every look around a match is bounded, so that one endless line still takes linear time. */
const MAX_LOOKBEHIND = 160;

export function lineBefore(text: string, position: number): string {
	const near = text.slice(Math.max(0, position - MAX_LOOKBEHIND), position);
	return near.slice(near.lastIndexOf('\n') + 1);
}

/** Matches a sticky pattern at one position. */
export function matchAt(pattern: RegExp, text: string, position: number): RegExpExecArray | null {
	pattern.lastIndex = position;
	return pattern.exec(text);
}
