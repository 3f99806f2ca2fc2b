import { closingBracket, matchFrom, offsetOf } from '../scanning';

export interface Tag {
	name: string;
	start: number;
	end: number;
	isClosing: boolean;
	isSelfClosing: boolean;
	attributes: Attribute[];
}

interface Attribute {
	/** Empty for `{name}` and `{...spread}`. */
	name: string;
	/** Of its value, inside the quotes or braces. */
	start: number;
	end: number;
	/** Of each piece of code in braces. */
	code: [start: number, end: number][];
}

const OPENING = /<(\/?)([A-Za-z][^\s/<>{]*|(?=>))/y;
const ATTRIBUTE = /\s*(?:(\/?>)|([^\s/<>={]+)(\s*=\s*)?|(?=\{)|[^])/y;
const UNQUOTED = /[^\s>]*/y;
const IN_QUOTES = /["'{]/g;

/**
 * The tag that starts at an offset. An HTML parser cannot read these: Svelte and Astro have code in braces, with
 * spaces, quotes and `>` in it. `braces` says where.
 */
export function tagAt(
	text: string,
	start: number,
	braces: 'nowhere' | 'values' | 'strings',
): Tag | undefined {
	const opening = matchFrom(OPENING, text, start);
	if (!opening) return undefined;
	const tag: Tag = {
		name: opening[2] ?? '',
		start,
		end: OPENING.lastIndex,
		isClosing: opening[1] === '/',
		isSelfClosing: false,
		attributes: [],
	};
	for (let found; (found = matchFrom(ATTRIBUTE, text, tag.end));) {
		const [, ending, name = '', equals] = found;
		const at = (tag.end = ATTRIBUTE.lastIndex);
		if (ending) return { ...tag, isSelfClosing: ending === '/>' };
		const attribute: Attribute = { name, start: at, end: at, code: [] };
		if (equals || (!name && text[at] === '{')) tag.end = readValue(text, attribute, braces);
		tag.attributes.push(attribute);
	}
	return tag;
}

/** Where the text after a tag goes on. What a script or a style holds is no markup. */
export function afterTag(text: string, { name, end, isClosing, isSelfClosing }: Tag): number {
	return /^(script|style)$/.test(name) && !isClosing && !isSelfClosing
		? offsetOf(`</${name}`, text, end)
		: end;
}

export function valueOf(text: string, { attributes }: Tag, name: string): string | undefined {
	const attribute = attributes.find((one) => one.name === name);
	return attribute && text.slice(attribute.start, attribute.end);
}

/** Gives where the value ends. */
function readValue(text: string, attribute: Attribute, braces: string): number {
	const { start } = attribute;
	const first = text[start];
	if (first === '{' && braces !== 'nowhere') {
		[attribute.start, attribute.end] = [start + 1, closingBracket(text, start)];
		attribute.code.push([attribute.start, attribute.end]);
		return attribute.end + 1;
	}
	if (first !== '"' && first !== "'")
		return (attribute.end = start + (matchFrom(UNQUOTED, text, start)?.[0].length ?? 0));
	attribute.start++;
	let found = matchFrom(IN_QUOTES, text, start + 1);
	while (found && found[0] !== first) {
		const end = found[0] === '{' && braces === 'strings' ? closingBracket(text, found.index) : found.index;
		if (end > found.index) attribute.code.push([found.index + 1, end]);
		found = matchFrom(IN_QUOTES, text, end + 1);
	}
	attribute.end = found?.index ?? text.length;
	return attribute.end + 1;
}
