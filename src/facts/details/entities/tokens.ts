import type { SourceLines } from '../../syntax/source-lines';

/** A word, a string, a sign, or a bracket with all that it holds. */
export interface Token {
	/** Of a bracket, only the opening sign. */
	text: string;
	/** In capitals, to compare with a keyword. */
	word: string;
	start: number;
	end: number;
	inside: Token[];
}

const CLOSING: Record<string, string> = { '(': ')', '{': '}', '[': ']' };
const LONGEST = 80;

/** `pattern` is global. Its first group is a token, and what it matches outside that group is a comment. */
export function tokenize(text: string, pattern: RegExp): Token[] {
	const top: Token[] = [];
	const open: Token[] = [];
	for (const { 1: written, index: start } of text.matchAll(pattern)) {
		if (written === undefined) continue;
		const bracket = open.at(-1);
		const end = start + written.length;
		if (bracket && written === CLOSING[bracket.text]) {
			bracket.end = end;
			open.pop();
			continue;
		}
		const token = { text: written, word: written.toUpperCase(), start, end, inside: [] };
		(bracket?.inside ?? top).push(token);
		if (Object.hasOwn(CLOSING, written)) open.push(token);
	}
	return top;
}

/** Starts a new run wherever `starts` says so. */
export function splitBefore(tokens: Token[], starts: (token: Token, before: Token) => boolean): Token[][] {
	const runs: Token[][] = [];
	for (const token of tokens) {
		const run = runs.at(-1);
		const before = run?.at(-1);
		if (run && before && !starts(token, before)) run.push(token);
		else runs.push([token]);
	}
	return runs;
}

export function splitAt(tokens: Token[], sign: string): Token[][] {
	const runs = splitBefore(tokens, (_, before) => before.text === sign);
	return runs.map((run) => run.filter(({ text }) => text !== sign)).filter((run) => run.length > 0);
}

/** As written, on one line, cut short when long. */
export function writtenAs(tokens: Token[], { text }: SourceLines): string {
	const line = text.slice(tokens[0]?.start ?? 0, tokens.at(-1)?.end ?? 0).replace(/\s+/g, ' ');
	return line.length <= LONGEST ? line : `${line.slice(0, LONGEST - 1)}…`;
}

export function unquoted(token: Token | undefined): string {
	if (token?.text === '[') return token.inside.map(({ text }) => text).join(' ');
	return token?.text.replace(/^(["`'])(.*)\1$/, '$2') ?? '';
}
