import type { SourceLines } from '../../syntax/source-lines';
import { EmbeddedCode } from '../embedded-code';
import { offsetOf } from '../scanning';

/** The Ruby of an ERB template. A block may span tags, so they are kept in order, each on a line of its own. */
export function erbCode(source: SourceLines): EmbeddedCode {
	const { text } = source;
	const code = new EmbeddedCode(source);
	for (let open = text.indexOf('<%'), end; open >= 0; open = text.indexOf('<%', end)) {
		const mark = /^(?:[%#]|={1,2}|-)?/.exec(text.slice(open + 2, open + 4))?.[0] ?? '';
		const start = open + 2 + mark.length;
		end = mark === '%' ? start : offsetOf('%>', text, start);
		if (mark !== '#') code.copy(start, text[end - 1] === '-' ? end - 1 : end).add('\n');
	}
	return code;
}

const OUTPUT_LINE = /^[ \t]*(?:[%.#]?[\w.#-]{1,80} ?)?[!&=]?= ?(?=[a-z])(.*(?:,\n.*)*)/gm;

/** Of Haml and Slim, only the lines that print a value: their blocks have no `end` for a Ruby parser. */
export function indentedCode(source: SourceLines): EmbeddedCode {
	const code = new EmbeddedCode(source);
	for (const { 0: whole, 1: line = '', index } of source.text.matchAll(OUTPUT_LINE)) {
		const end = index + whole.length;
		code.copy(end - line.length, end).add(/ do( ?\|[^|]*\|)? ?$/.test(line.slice(-80)) ? '\nend\n' : '\n');
	}
	return code;
}
