// Some manifests are programs. They are never run: only what they spell out is read, from their tokens.
import { isPunctuation, tokenize, type Token } from '../../syntax/tokens';
import { formatError } from './formats';

const STRING = [
	/"""[^]*?"""|'''[^]*?'''/,
	/"(?:\\.|[$#]\{[^{}\n]{0,200}\}|[^"\\\n$#]|[$#](?!\{[^{}\n]{0,200}\})){0,2000}"/,
	/'(?:\\.|[^'\\\n]){0,2000}'/,
].map(({ source }) => source);
/** Elixir's `~r/…/`, and Groovy's `~/…/`. */
const PATTERN = /~r? ?\/(?:\\.|[^/\\\n])+\//.source;
const COMMENTS = { '#': /#.*|^=begin[^]*?^=end/, '//': /\/\/.*|\/\*[^]*?(?:\*\/|(?![^]))/ };
/** With its dots: `libs.okio`. */
const WORD = /@?\w+(?:\.\w+)*/.source;
/** The tokens are walked by recursion. */
const MAX_DEPTH = 100;

export function tokensOf(text: string, language: string, comment: keyof typeof COMMENTS): Token[] {
	const pattern = `(${COMMENTS[comment].source}|${PATTERN})|(${WORD})|(${STRING.join('|')})|\\S`;
	const { tokens, unclosed } = tokenize(text, {
		pattern: new RegExp(pattern, 'gm'),
		unquote: (string) => (/^("""|''')/.test(string) ? string.slice(3, -3) : string.slice(1, -1)),
		maxDepth: MAX_DEPTH,
	});
	if (unclosed) throw formatError(language, unclosed.line);
	return tokens;
}

/** These tokens, and those of every group within them. */
export function tokenListsOf(tokens: Token[]): Token[][] {
	return [tokens, ...tokens.flatMap((token) => (token.kind === 'group' ? tokenListsOf(token.items) : []))];
}

/** The arguments of the call whose name is at `index`: in brackets, or else the rest of the statement. */
export function argumentsAt(tokens: Token[], index: number): Token[] {
	const next = tokens[index + 1];
	if (next?.kind === 'group' && next.text === '(') return next.items;
	const found: Token[] = [];
	for (let last = tokens[index], token = next; last && token; token = tokens[index + 1 + found.length]) {
		if (isPunctuation(token, ';') || (token.line > last.line && !isPunctuation(last, ','))) break;
		found.push((last = token));
	}
	return found;
}

/** The arguments of every call with such a name, however deep. */
export function callsOf(tokens: Token[], name: RegExp): Token[][] {
	return tokenListsOf(tokens).flatMap((level) =>
		level.flatMap(({ kind, text }, index) =>
			kind === 'word' && name.test(text) ? [argumentsAt(level, index)] : [],
		),
	);
}

/** What follows `name:`, `name =` or `:name =>`. The colon of a symbol is passed over. */
export function valueOf(tokens: Token[], name: string): Token | undefined {
	let at = tokens.findIndex(
		(token, index) => token.kind === 'word' && token.text === name && isPunctuation(tokens[index + 1], ':='),
	);
	if (at++ < 0) return undefined;
	while (isPunctuation(tokens[at], ':=>')) at++;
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
		if (!token || token.kind === 'punctuation') return [];
		return token.kind === 'group' ? namesIn(token.items) : token.text;
	});
}
