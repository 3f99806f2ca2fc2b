// A small tokenizer for the languages that have no tree-sitter grammar here, and for build scripts.

export interface Token {
	/** A `group` is a pair of brackets, and its `text` the opening one. */
	kind: 'word' | 'string' | 'punctuation' | 'group';
	text: string;
	line: number;
	start: number;
	end: number;
	/** What a group holds. */
	items: Token[];
}

export interface Lexer {
	/** Global. Its groups are what to skip, a word and a string, in that order. Any other match is punctuation. */
	pattern: RegExp;
	/** Without it, a string keeps its quotes. */
	unquote?: (string: string) => string;
	/** Reading stops at a bracket that is nested deeper. */
	maxDepth?: number;
}

const CLOSING = new Map([
	['(', ')'],
	['[', ']'],
	['{', '}'],
]);

/** The tokens, nested by their brackets, and the innermost group that was left open. */
export function tokenize(
	source: string,
	{ pattern, unquote = String, maxDepth = Infinity }: Lexer,
): { tokens: Token[]; unclosed?: Token } {
	const tokens: Token[] = [];
	const open: Token[] = [];
	let line = 1;
	let lineEnd = source.indexOf('\n');
	// Named groups would read better, but are slower.
	for (const { 0: raw, 1: skipped, 2: word, 3: string, index: start } of source.matchAll(pattern)) {
		if (skipped) continue;
		for (; lineEnd >= 0 && lineEnd < start; line++) lineEnd = source.indexOf('\n', lineEnd + 1);
		const parent = open.at(-1);
		const end = start + raw.length;
		if (parent && raw === CLOSING.get(parent.text)) {
			parent.end = end;
			open.pop();
			continue;
		}
		const kind = string ? 'string' : word ? 'word' : CLOSING.has(raw) ? 'group' : 'punctuation';
		const text = string ? unquote(string) : raw;
		const token: Token = { kind, text, line, start, end, items: [] };
		(parent?.items ?? tokens).push(token);
		if (kind === 'group' && open.push(token) > maxDepth) break;
	}
	return { tokens, unclosed: open.at(-1) };
}

/** Whether it is one of these characters. */
export function isPunctuation(token: Token | undefined, characters: string): boolean {
	return token?.kind === 'punctuation' && characters.includes(token.text);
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

export function splitAt(tokens: Token[], separator: string): Token[][] {
	return splitBefore(tokens, (_, before) => isPunctuation(before, separator))
		.map((run) => run.filter((token) => !isPunctuation(token, separator)))
		.filter((run) => run.length > 0);
}
