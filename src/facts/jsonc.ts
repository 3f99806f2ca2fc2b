import { type ParseError, parse } from 'jsonc-parser';

/** Far deeper than any that people write, and far from the end of the stack for whatever walks it. */
const MAX_NESTING = 100;

/** Comments and trailing commas are allowed. What could be read comes with the first `fault`, which follows the path. */
export function readJsonc(text: string, allowEmptyContent = false): { data: unknown; fault?: string } {
	if (isTooDeep(text)) return { data: undefined, fault: `is nested over ${MAX_NESTING} deep` };
	const errors: ParseError[] = [];
	const data: unknown = parse(text, errors, { allowTrailingComma: true, allowEmptyContent });
	const line = errors[0] && text.slice(0, errors[0].offset).split('\n').length;
	return { data, fault: line ? `is not valid JSON (line ${line})` : undefined };
}

export function isTooDeep(text: string): boolean {
	let depth = 0;
	for (const [token] of text.matchAll(/"[^"\\\n]*(?:\\.[^"\\\n]*)*"|\/\/.*|[[\]{}]/g)) {
		if (token === '[' || token === '{') depth++;
		else if (token === ']' || token === '}') depth--;
		if (depth > MAX_NESTING) return true;
	}
	return false;
}
