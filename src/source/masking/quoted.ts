import { matchAt, type Secret } from './secret';

/** A secret-like name in a text. */
export interface Mention {
	text: string;
	/** With what qualifies it: `db.password`, `--api-key`. */
	name: string;
	/** Its line, up to the name. */
	before: string;
	end: number;
}

const GAP = '\\s{0,40}';
const TYPE = `(?:\\[\\d*\\]|: ?[\\w&'.<>[\\]|? ]{1,40}?(?= ?=)| string)?`;
const ASSIGN = `["']?\\]?${TYPE}[ \\t]{0,40}(?::=|=>|[=!]==?|=|:(?! *\\n))${GAP}`;
const OR_ELSE = `${GAP}(?:\\|\\|=?|\\?\\?=?|\\?:|or\\b|\\.(?:unwrap_or|orElse)\\(|\\.unwrap_or_else\\(\\|_\\|)${GAP}`;
const NEXT_ARGUMENT = `,${GAP}(?:default(?:Value)? ?[=:] ?)?`;
const ENV = `(?=[\\w.:$]{0,30}(?:env|Env|ENV))[\\w.:$]{1,60}`;
const ENV_NAME = `[([]${GAP}["'][\\w.]{1,80}["']`;

/** What may stand between a name and its literal, and what must then stand before the name. */
const LINKS: { between: RegExp; before?: RegExp }[] = [
	{ between: sticky(ASSIGN) },
	{ between: sticky(`(?:["'][)\\]])?${OR_ELSE}`) },
	{ between: sticky(`${ASSIGN}${ENV}(?:${ENV_NAME}${NEXT_ARGUMENT}|(?:${ENV_NAME}[)\\]])?${OR_ELSE})`) },
	{
		between: sticky(`["']${NEXT_ARGUMENT}`),
		before: /(?:env[\w.]{0,20}|\b(?:config|define|setdefault|[gs]etProperty|getOrDefault))\(\s*["']$/i,
	},
	{ between: /[ \t]{1,40}/y, before: /^\s*(?:# ?define|ENV)\s+$/ },
	{ between: /\n {1,40}value: /y, before: /\bname: $/ },
];

const OPENING = /(?:\[\]byte\(|[bBrRuUL@]|br|rb)?("""|'''|["'`])/y;
const MAX_LITERAL = 4000;

/** The inside of the string literal that is given to a name. */
export function quotedValue({ text, before, end }: Mention): Secret | null {
	// In `shown ? 'password' : 'text'` the colon assigns nothing.
	if (/(?:^|\s)\?\s*["']?$/.test(before)) return null;
	for (const link of LINKS) {
		const between = matchAt(link.between, text, end)?.[0];
		if (between === undefined || link.before?.test(before) === false) continue;
		const opening = matchAt(OPENING, text, end + between.length);
		if (!opening) continue;
		const [{ length }, quote = ''] = opening;
		// In `"password: " + typed + "\n"` that quote ends a string.
		if (openQuote(before + between) === quote) return null;
		return literalFrom(text, opening.index + length, quote);
	}
	return null;
}

function literalFrom(text: string, start: number, quote: string): Secret | null {
	for (let end = start; end < Math.min(text.length, start + MAX_LITERAL) && text[end] !== '\n'; end++) {
		if (text[end] === '\\' && text[end + 1] !== '\n') end++;
		else if (text.startsWith(quote, end)) {
			const isBetweenStrings = /^[\s,);]|^\+.*\+$/.test(text.slice(start, end));
			return isBetweenStrings ? null : { start, end };
		}
	}
	return null;
}

/** The quote of the string that is still open at the end of this much of a line. */
export function openQuote(line: string): string | null {
	let open: string | null = null;
	for (const { 0: mark, index } of line.matchAll(/\\.|["'`]/g)) {
		const isApostrophe = mark === "'" && /\w\w$|&$/.test(line.slice(Math.max(0, index - 2), index));
		if (mark === open) open = null;
		else if (open === null && mark.length === 1 && !isApostrophe) open = mark;
	}
	return open;
}

function sticky(source: string): RegExp {
	return new RegExp(source, 'y');
}
