import { blank } from '../../syntax/blank';

const QUOTED = String.raw`"""[^]*?"""|"(?:\\.|[^"\\\n])*"|'(?:\\.[^'\n]{0,4}|[^'\\\n])'|\x60[^\x60\n]*\x60`;
const TOKEN = new RegExp(String.raw`\/\/.*|\/\*[^]*?(?:\*\/|$)|${QUOTED}|@[\w.:]+|\w+|\S`, 'g');
const DECLARES = /^(class|interface|object|fun|val|var|typealias)$/;

/**
 * Outside a class, the grammar may take `@A class B {}` for an annotated expression, and sees no error. So each
 * annotation of a top-level declaration is shown to it as a statement of its own: `_A;class B {}`.
 */
export function withDetachedAnnotations(text: string): string {
	if (!text.includes('@')) return text;
	const edits: [at: number, written: string][] = [];
	let waiting: { at: number; name: string; end: number }[] = [];
	let depth = 0;
	for (const { 0: token, index: at } of text.matchAll(TOKEN)) {
		const last = waiting.at(-1);
		if (/^[({[]$/.test(token)) {
			if (depth++ === 0 && last?.end !== at) waiting = [];
		} else if (/^[)}\]]$/.test(token)) {
			depth = Math.max(0, depth - 1);
			if (depth === 0 && last) last.end = at + 1;
		} else if (depth > 0 || /^\/[/*]/.test(token)) continue;
		else if (/^@(?!file:)\w/.test(token)) waiting.push({ at, name: token, end: at + token.length });
		else if (DECLARES.test(token)) {
			for (const one of waiting.splice(0)) {
				edits.push([one.at, one.name.replace(/[@:]/g, '_')]);
				if (text[one.end] === ' ') edits.push([one.end, ';']);
			}
		} else if (!/^[a-z]+$/.test(token)) waiting = [];
	}
	let code = '';
	for (const [at, written] of edits) code += text.slice(code.length, at) + written;
	return code + text.slice(code.length);
}

const ON_ITS_OWN_LINE =
	/\n(?=[ \t]*(?:(?:@[\w.]+(?:\([^()\n]*\))?|private|protected|internal|public|actual)\s+){0,6}constructor\b)/g;
const BEFORE_ACCESSOR = /\n(?:[ \t]*@[\w.]+(?:\([^()\n]*\))?\s){1,3}(?=[ \t]*[gs]et\()/g;
const CLASS_HEAD = /\bclass \w+(<.*>)?$/;
const MODIFIER_AS_NAME =
	/\b(?:final|open|abstract|sealed|inline|external|override|operator|infix|suspend|enum|lateinit|internal|public|private)(?= ?[=.,)?[:])/g;
const LAST_MEMBER = /(?<=\{ (?:[a-z]+ ){0,3}(?:fun|va[lr]) .{1,200}[^\s{;]) (?=\})/g;
const UNSUPPORTED_SYNTAX =
	/^[ \t]*context\(.*\)[ \t]*$|\$+(?=\$")|(?<=^[ \t]*(?:is )?[\w.]+ )if [^\n]+?(?= ->)/gm;

/** Rewrites valid Kotlin that the grammar does not know. */
export function repair(text: string): string {
	return text
		.replace(ON_ITS_OWN_LINE, (end, at: number) =>
			CLASS_HEAD.test(text.slice(Math.max(0, at - 200), at)) ? ' ' : end,
		)
		.replace(BEFORE_ACCESSOR, (annotations) => annotations.replaceAll('\n', ' '))
		.replace(MODIFIER_AS_NAME, (word) => `_${word.slice(1)}`)
		.replace(LAST_MEMBER, ';')
		.replace(UNSUPPORTED_SYNTAX, blank)
		.replace(/(?<=[\s=(])\$(?="[^\n]*")/g, ' ');
}
