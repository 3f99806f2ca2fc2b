// Not node-sql-parser, which adds 200 kB or more for each dialect.
import { tokenize, type Token } from '../../../syntax/tokens';
import { unquoted } from '../token-text';
import { qualified } from './schema-change';

/** Stands for a part of a string that is known only at run time. */
export const UNKNOWN = '${?}';

const TOKEN =
	/(--.*|^#.*|\/\*[^]*?(?:\*\/|$(?![^])))|((?:[\p{L}\d_]|\$\{[^{}\n]{0,60}\})+)|('[^']*'(?:'[^']*')*|"[^"\n]*"|`[^`\n]*`|\$(\w*)\$[^]*?(?:\$\4\$|$(?![^])))|\S/gmu;
const NAME_MODIFIER = /^(IF|NOT|EXISTS|ONLY)$/;
const MAX_DEPTH = 200;

export const sqlTokens = (text: string) => tokenize(text, { pattern: TOKEN, maxDepth: MAX_DEPTH }).tokens;

export const keyword = (token: Token | undefined) => (token?.kind === 'word' ? token.text.toUpperCase() : '');

/** The name that starts at an index, with its schema, and the index after it. Empty where it is made at run time. */
export function nameAt(tokens: Token[], start: number): [name: string, next: number] {
	let at = start;
	while (NAME_MODIFIER.test(keyword(tokens[at]))) at++;
	let schema: string | undefined;
	for (; tokens[at + 1]?.text === '.'; at += 2) schema = identifier(tokens[at]);
	const [last, next] = [tokens[at], tokens[at + 1]];
	const isFormatted = next && next.start === last?.end && /^[%{$]/.test(next.text);
	const name = isFormatted ? '' : identifier(last);
	return [name && qualified(schema, name), at + 1];
}

function identifier(token: Token | undefined): string {
	if (!token || token.kind === 'punctuation' || token.text === '(') return '';
	const name = unquoted(token);
	return /[%{]/.test(name) ? '' : name;
}
