import { blank, blankRanges } from '../../syntax/blank';

// The parser sees macros unexpanded. Those that only annotate a declaration are hidden from it.

const MACRO = String.raw`[A-Z_][A-Z\d_]{2,}`;
const ARGUMENTS = String.raw`(?:\((?:[^()\n]|\([^()\n]*\)){0,200}\))`;
const ANNOTATION = String.raw`(?=\w{0,60}(?:ATTR|GUARDED_BY|LOCKS?_|_LOCK\b|NOEXCEPT|OVERRIDE|DEPRECATED|UNUSED|NONNULL|NORETURN|_ANALYSIS))${MACRO}`;

/** `class EXPORT Name {` */
const IN_TYPE_HEAD = new RegExp(
	String.raw`(?<=\b(?:class|struct|union) )${MACRO}${ARGUMENTS}?(?= (?!final\b)\w+\s*(?:final\s*)?(?::(?!:)|\{))`,
	'g',
);

const UNPARSABLE_MACROS = [
	// `EXPORT int run(`
	String.raw`(?<=^[ \t]{0,16}(?:static |extern |inline ){0,2})${MACRO}(?=\s(?!const\W+\w+\s*[(;=])[A-Za-z_][\w:<>]*[\s*&]+[A-Za-z_][^;=(){},#]{0,200}[(;=])`,
	// `int CALLBACK run(`
	String.raw`(?<=^ {0,40}(?:(?!return|else)[a-z_]\w{0,40}[ *]{1,3}){1,3})(?<!\b(?:static|extern|inline|const) )${MACRO}(?=\s[A-Za-z_]\w*\s?\()`,
	// `void run() NOEXCEPT;` and `int count GUARDED_BY(lock);`
	String.raw`(?<=[\w)\]]\s{1,40})(?<!\b(?:define|return|else|ifn?def|if|elif|undef) |\b(?:if|for|while) ?\(.{0,200}\s)${ANNOTATION}${ARGUMENTS}?(?=\s*[;{=A-Z])`,
	// `BEGIN_DECLS` on a line of its own
	String.raw`^(?:(?=\w*(?:BEGIN|END)_|\w*_(?:BEGIN|END))${MACRO}${ARGUMENTS}?|[ \t]*Q_(?:OBJECT|GADGET))[ \t]*$`,
].map((pattern) => new RegExp(pattern, 'gm'));

const COMMENT_OR_TEXT = /\/\*[^]*?(?:\*\/|$)|\/\/.*|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'/g;
const TOKEN = /^[ \t]*#[ \t]*(\w*)(?:.*\\\r?\n)*.*|[{}()]|[^\s{}()]+/gm;

interface Conditional {
	start: number;
	/** Where its first branch begins and ends. */
	from: number;
	to?: number;
	depth: number;
	depthAfter?: number;
	isSplitting: boolean;
}

/** The grammar misreads these without seeing an error. */
export function withoutTypeMacros(text: string): string {
	return text.replace(IN_TYPE_HEAD, blank);
}

export function withoutUnparsableMacros(text: string): string {
	return UNPARSABLE_MACROS.reduce((code, pattern) => code.replace(pattern, blank), text);
}

/** Keeps only the first branch of each `#if` that cuts through a statement, which the grammar cannot read. */
export function withOneBranch(text: string): string {
	const open: Conditional[] = [];
	const cuts: { start: number; end: number }[] = [];
	let depth = 0;
	let end = 0;
	let isBetweenStatements = true;
	for (const { 0: token, 1: directive, index } of text.replace(COMMENT_OR_TEXT, blank).matchAll(TOKEN)) {
		const [lastEnd, current] = [end, open.at(-1)];
		end = index + token.length;
		if (directive === undefined) {
			depth += Number('{('.includes(token)) - Number('})'.includes(token));
			isBetweenStatements = /[;{}:]$/.test(token) || (depth === 0 && token === ')');
			if (token === 'else' && current && lastEnd === current.from) current.isSplitting = true;
		} else if (directive.startsWith('if')) {
			open.push({ start: index, from: end, depth, isSplitting: !isBetweenStatements });
		} else if (current && /^(el|endif)/.test(directive)) {
			if (current.to === undefined) {
				[current.to, current.depthAfter] = [index, depth];
				current.isSplitting ||= depth !== current.depth || !isBetweenStatements;
			}
			if (directive !== 'endif') continue;
			open.pop();
			depth = current.depthAfter ?? depth;
			if (current.isSplitting)
				cuts.push({ start: current.start, end: current.from }, { start: current.to, end });
		}
	}
	return blankRanges(text, cuts);
}
