import { blank } from '../../syntax/blank';

const DIRECTIVE = /^\s*#\s*(if|elif|else|endif|pragma|nullable|region|endregion)\b\s*(false\b)?/;
const COMMENT_OR_TEXT =
	/^[ \t]*#.*|\/\*[^]*?(?:\*\/|$(?![^]))|\/\/.*|"""[^]*?"""|@\$?"(?:[^"]|"")*"|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])'/gm;
/** What a declaration, a statement or an item of a list ends with. */
const END = /[;},]/;
const CONTINUATION = /^(else|catch|finally|where)\b|^[^\w@[~(]/;

/** The place in the code that has been reached. */
interface Position {
	depth: number;
	last: string;
}

interface Conditional {
	line: number;
	before: Position;
	afterFirst?: Position;
	isBranchEmpty: boolean;
}

/**
 * Hides the directives. Every branch of an `#if` is kept where each holds whole declarations or statements. Where they
 * cut through one, the grammar would lose the rest of the file, so only the first is kept, as in one build.
 */
export function withoutDirectives(text: string): string {
	if (!text.includes('#')) return text;
	const cutting = /#\s*el/.test(text) ? cuttingConditionals(text) : new Set();
	const open: { isKept: boolean; isOver: boolean; line: number }[] = [];
	const lines = text.split('\n').map((code, line) => {
		const [, directive, isFalse] = DIRECTIVE.exec(code) ?? [];
		const current = open.at(-1);
		if (directive === 'if') open.push({ isKept: !isFalse, isOver: false, line });
		else if (directive === 'endif') open.pop();
		else if (directive?.startsWith('el') && current) {
			current.isOver ||= current.isKept && cutting.has(current.line);
			current.isKept = !current.isOver && !isFalse;
		}
		return directive || open.some(({ isKept }) => !isKept) ? blank(code) : code;
	});
	return lines.join('\n');
}

/** The lines of each `#if` whose branches cannot stand one after the other. */
function cuttingConditionals(text: string): Set<number> {
	const cutting = new Set<number>();
	const open: Conditional[] = [];
	let at: Position = { depth: 0, last: ';' };
	const code = text.replace(COMMENT_OR_TEXT, (token) =>
		/^\s*#/.test(token) ? token : (token.startsWith('/') ? '' : 'x') + blank(token),
	);
	for (const [line, written] of code.split('\n').entries()) {
		const [content, directive, current] = [written.trim(), DIRECTIVE.exec(written)?.[1], open.at(-1)];
		if (directive === 'if') {
			open.push({ line, before: at, isBranchEmpty: true });
			if (!/[;{}\],]/.test(at.last)) cutting.add(line);
		} else if (current && /^(el|endif)/.test(directive ?? '')) {
			if (at !== current.before && (at.depth !== current.before.depth || !END.test(at.last)))
				cutting.add(current.line);
			current.afterFirst ??= at;
			current.isBranchEmpty = true;
			at = directive === 'endif' ? current.afterFirst : current.before;
			if (directive === 'endif') open.pop();
		} else if (content && !content.startsWith('#')) {
			if (current?.isBranchEmpty && CONTINUATION.test(content)) cutting.add(current.line);
			if (current) current.isBranchEmpty = false;
			const count = (brackets: RegExp) => content.match(brackets)?.length ?? 0;
			at = { depth: at.depth + count(/[{(]/g) - count(/[})]/g), last: content.slice(-1) };
		}
	}
	return cutting;
}
