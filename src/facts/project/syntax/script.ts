// Some manifests are programs. They are never run: only what they spell out is read, from their tokens.
import { Malformed } from './formats';

export interface Token {
	/** A `word` takes in its dots: `libs.okio`. A `group` is what stands in brackets, and `text` the opening one. */
	kind: 'word' | 'string' | 'mark' | 'group';
	text: string;
	line: number;
	items: Token[];
}

const STRING = [
	/"""[^]*?"""|'''[^]*?'''/,
	/"(?:\\.|[$#]\{[^{}\n]{0,200}\}|[^"\\\n$#]|[$#](?!\{[^{}\n]{0,200}\})){0,2000}"/,
	/'(?:\\.|[^'\\\n]){0,2000}'/,
].map(({ source }) => source);
/** Elixir's `~r/…/`, and Groovy's `~/…/`. */
const PATTERN = /~r? ?\/(?:\\.|[^/\\\n])+\//.source;
const COMMENTS = { '#': /#.*|^=begin[^]*?^=end/, '//': /\/\/.*|\/\*[^]*?(?:\*\/|(?![^]))/ };
const OPENING = new Map([')(', '][', '}{'].map((pair) => [pair[0], pair[1]]));
const MAX_DEPTH = 100;

export function tokensOf(text: string, language: string, comment: keyof typeof COMMENTS): Token[] {
	const lexer = `(${COMMENTS[comment].source}|${PATTERN}|\\n)|(${STRING.join('|')})|(@?\\w+(?:\\.\\w+)*)|\\S`;
	const root: Token = { kind: 'group', text: '', line: 1, items: [] };
	const open: Token[] = [];
	let line = 1;
	for (const [whole, ignored, string, word] of text.matchAll(new RegExp(lexer, 'gm'))) {
		const around = open.at(-1) ?? root;
		const add = (kind: Token['kind'], content: string) => {
			const token = { kind, text: content, line, items: [] };
			around.items.push(token);
			return token;
		};
		if (string) add('string', /^("""|''')/.test(string) ? string.slice(3, -3) : string.slice(1, -1));
		else if (word) add('word', word);
		else if (OPENING.get(whole) === around.text) open.pop();
		else if (/^[([{]$/.test(whole)) open.push(add('group', whole));
		else if (!ignored) add('mark', whole);
		if (open.length > MAX_DEPTH) break;
		if (ignored ?? string) line += whole.split('\n').length - 1;
	}
	if (open[0]) throw new Malformed(language, open.at(-1)?.line);
	return root.items;
}

/** These tokens, and those of every group within them. */
export function levelsOf(tokens: Token[]): Token[][] {
	return [tokens, ...tokens.flatMap((token) => (token.kind === 'group' ? levelsOf(token.items) : []))];
}

/** The arguments of the call whose name is at `index`: in brackets, or else the rest of the statement. */
export function argumentsAt(tokens: Token[], index: number): Token[] {
	const next = tokens[index + 1];
	if (next?.kind === 'group' && next.text === '(') return next.items;
	const found: Token[] = [];
	for (let last = tokens[index], token = next; last && token; token = tokens[index + 1 + found.length]) {
		if (isMark(token, ';') || (token.line > last.line && !isMark(last, ','))) break;
		found.push((last = token));
	}
	return found;
}

/** The arguments of every call with such a name, however deep. */
export function callsOf(tokens: Token[], name: RegExp): Token[][] {
	return levelsOf(tokens).flatMap((level) =>
		level.flatMap(({ kind, text }, index) =>
			kind === 'word' && name.test(text) ? [argumentsAt(level, index)] : [],
		),
	);
}

/** What follows `name:`, `name =` or `:name =>`. The colon of a symbol is passed over. */
export function valueOf(tokens: Token[], name: string): Token | undefined {
	let at = tokens.findIndex(
		(token, index) => token.kind === 'word' && token.text === name && isMark(tokens[index + 1], ':='),
	);
	if (at++ < 0) return undefined;
	while (isMark(tokens[at], ':=>')) at++;
	return tokens[at];
}

/** The string given to a name, be it in place or through one constant among `constants`. */
export function stringOf(tokens: Token[], name: string, constants: Token[] = []): string | undefined {
	const value = valueOf(tokens, name);
	const literal = value?.kind === 'word' ? valueOf(constants, value.text) : value;
	return literal?.kind === 'string' ? literal.text.trim() : undefined;
}

export function stringsIn(tokens: Token[] = []): string[] {
	return tokens.flatMap(({ kind, text }) => (kind === 'string' ? text : []));
}

/** The words and strings of a value that may be one or a list: `:test`, `[:dev, :test]`. */
export function namesIn(tokens: (Token | undefined)[]): string[] {
	return tokens.flatMap((token) => {
		if (!token || token.kind === 'mark') return [];
		return token.kind === 'group' ? namesIn(token.items) : token.text;
	});
}

export function isMark(token: Token | undefined, marks: string): boolean {
	return token?.kind === 'mark' && marks.includes(token.text);
}
