import type { SourceLines } from '../../syntax/source-lines';
import { closingBracket, matchFrom, offsetOf } from '../scanning';
import { ComponentCode } from './component-code';
import { afterTag, tagAt, valueOf, type Tag } from './tags';

const NEXT = /<!--|[<{]/g;
const KEYWORD = /\s*(:else\s+if\b|[#:/@][a-z]+)?/y;
/** Its name is a function that Svelte calls with the element. */
const DIRECTIVE = /^(?:use|transition|in|out|animate):([\w$.]+)/;

/** What the markup of a Svelte component evaluates. */
export function svelteCode(source: SourceLines): ComponentCode {
	const { text } = source;
	const code = new ComponentCode(source);
	/** What closes each open block. */
	const closers: string[] = [];
	for (let at = 0, next; (next = matchFrom(NEXT, text, at));) {
		const tag = tagAt(text, next.index, 'strings');
		at = tag ? afterTag(text, tag) : next.index + 1;
		if (next[0] === '<!--') at = offsetOf('-->', text, at);
		else if (next[0] === '{') readBraces(text, at, (at = closingBracket(text, next.index)), code, closers);
		else if (tag && !tag.isClosing) readElement(text, tag, code);
	}
	return code.add(closers.reverse().join(''));
}

function readElement(text: string, tag: Tag, code: ComponentCode): void {
	const name = tag.name === 'svelte:component' ? (valueOf(text, tag, 'this') ?? '') : tag.name;
	if (/^[A-Z]|\./.test(name)) code.component(name, tag.start);
	for (const attribute of tag.attributes) {
		const called = DIRECTIVE.exec(attribute.name)?.[1];
		if (called) code.add(`${called}();`, attribute.start);
		for (const range of attribute.code) {
			if (/^on(:|[a-z]{3,}$)/.test(attribute.name) && !/^on(ce|ly|line)$/.test(attribute.name))
				code.handler(...range);
			else if (!attribute.name.startsWith('let:')) readBraces(text, ...range, code, []);
		}
	}
}

function readBraces(text: string, from: number, end: number, code: ComponentCode, closers: string[]): void {
	const keyword = matchFrom(KEYWORD, text, from)?.[1] ?? '';
	const start = KEYWORD.lastIndex;
	const inside = text.slice(start, end);
	if (keyword.startsWith('/')) code.add(closers.pop() ?? '');
	else if (keyword === '@const') code.wrap('const ', start, end, ';');
	else if (keyword === ':then' || keyword === ':catch') {
		code.add(closers.pop() ?? '');
		closers.push(code.scope(start, end));
	} else if (keyword === '#snippet') {
		const open = inside.indexOf('(');
		code.add(`let ${/[\w$]+/.exec(inside)?.[0] ?? '_'};`, start);
		closers.push(code.scope(start + open + 1, start + inside.lastIndexOf(')')));
	} else if (keyword === '#each' && /\sas\s/.test(inside)) {
		const word = start + inside.search(/\sas\s(?!const\b)/);
		const bracket = inside.trimEnd().endsWith(')') ? inside.indexOf('(', word - start) : -1;
		const key = bracket < 0 ? end : start + bracket;
		closers.push(code.loop([word + 4, key], [start, word]));
		code.expression(key, end);
	} else if (keyword === '#await' && /\s(then|catch)\s/.test(inside)) {
		const word = start + inside.search(/\s(then|catch)\s/);
		code.expression(start, word);
		closers.push(code.scope(word + 6, end));
	} else {
		code.expression(start, end);
		if (!keyword.startsWith('#')) return;
		code.add('{');
		closers.push('}');
	}
}
