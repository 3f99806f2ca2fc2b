import { frontmatterOf } from '../../languages/typescript/components';
import type { SourceLines } from '../../syntax/source-lines';
import { matchFrom, offsetOf, STRING_OR_COMMENT, VOID_ELEMENT } from '../scanning';
import { ComponentCode } from './component-code';
import { afterTag, tagAt, valueOf } from './tags';

const IN_MARKUP = /<!--|[<{}]/g;
const IN_CODE = new RegExp(`${STRING_OR_COMMENT.source}|[{}]|<(?=[A-Za-z>]|!--)`, 'g');
/** After these, `<` starts an element and compares nothing. */
const BEFORE_OPERAND = /(^|[(,=>?:&|[{}]|\breturn|\*\/)$/;
const SIBLING = /\s*<(?!\/)/y;

/** What the markup of an Astro component evaluates. Markup and code hold each other, so each element becomes a list. */
export function astroCode(source: SourceLines): ComponentCode {
	const code = new ComponentCode(source);
	readMarkup(source.text, frontmatterOf(source.text)?.end ?? 0, code, false);
	return code.add(';');
}

/** Gives where it ends. Inside code, that is after a run of elements. */
function readMarkup(text: string, start: number, code: ComponentCode, isInCode: boolean): number {
	let [at, depth] = [start, 0];
	code.add('[', start);
	for (let next; (next = matchFrom(IN_MARKUP, text, at));) {
		at = next.index;
		if (next[0] === '}' && isInCode) break;
		const tag = tagAt(text, at, 'values');
		if (next[0] === '<!--') at = offsetOf('-->', text, at) + 3;
		else if (next[0] === '{') at = readCode(text, at + 1, code) + 1;
		else if (!tag) at++;
		else {
			at =
				valueOf(text, tag, 'is:raw') === undefined || tag.isSelfClosing
					? afterTag(text, tag)
					: offsetOf(`</${tag.name}`, text, at);
			if (!tag.isSelfClosing && !VOID_ELEMENT.test(tag.name)) depth += tag.isClosing ? -1 : 1;
			if (!tag.isClosing && /^[A-Z]|\./.test(tag.name)) code.component(tag.name, tag.start);
			code.script(tag, ',');
			for (const attribute of tag.attributes)
				if (attribute.code.length > 0) readCode(text.slice(0, attribute.end), attribute.start, code);
		}
		if (isInCode && depth <= 0 && !matchFrom(SIBLING, text, at)) break;
	}
	code.add(']');
	return at;
}

/** Gives where the braces around it close. */
function readCode(text: string, start: number, code: ComponentCode): number {
	let [at, copied, depth] = [start, start, 0];
	/** The last of the code so far, without comments. */
	let before = '';
	code.add('[', start);
	for (let next; ;) {
		next = matchFrom(IN_CODE, text, at);
		const [token, index] = [next?.[0] ?? '', next?.index ?? text.length];
		before = text.slice(at, index).trimEnd().slice(-8) || before;
		at = index + token.length;
		if (!next || (token === '}' && depth-- === 0)) {
			code.copy(copied, index).add('\n],');
			return index;
		}
		if (token === '{') depth++;
		if (token === '<' && BEFORE_OPERAND.test(before)) {
			code.copy(copied, index);
			at = copied = readMarkup(text, index, code, true);
		}
		if (!token.startsWith('/')) before = token.slice(-1);
	}
}
