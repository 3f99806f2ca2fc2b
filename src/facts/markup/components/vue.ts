import { words } from '../../languages/words';
import type { SourceLines } from '../../syntax/source-lines';
import { matchFrom, offsetOf, VOID_ELEMENT } from '../scanning';
import { ComponentCode } from './component-code';
import { afterTag, tagAt, valueOf, type Tag } from './tags';

const NEXT = /<!--|<|\{\{/g;
const LOOP = /\s(?:in|of)\s/;
/** A component may have such a name in another case, and the tag is still the browser's. */
const NATIVE = new Set(
	words(`a abbr address area article aside audio b base bdi bdo blockquote body br button canvas caption circle cite code
	col colgroup component data datalist dd defs del desc details dfn dialog div dl dt ellipse em embed fieldset figcaption
	figure filter footer form g h1 h2 h3 h4 h5 h6 head header hgroup hr html i iframe image img input ins kbd label legend
	li line link main map mark marker mask math menu meta meter nav noscript object ol optgroup option output p path
	pattern picture polygon polyline pre progress q rect rp rt ruby s samp script section select slot small source span
	stop strong style sub summary sup svg switch symbol table tbody td template text textarea tfoot th thead time title
	tr track tspan u ul use var video view wbr`),
);

/** What the `<template>` of a single-file component evaluates. */
export function vueCode(source: SourceLines): ComponentCode {
	const { text } = source;
	const code = new ComponentCode(source);
	for (let at = 0, next; (next = matchFrom(NEXT, text, at));) {
		const tag = tagAt(text, next.index, 'nowhere');
		if (tag) code.script(tag);
		if (next[0] === '<!--') at = offsetOf('-->', text, next.index);
		else if (!tag || tag.isClosing || tag.isSelfClosing) at = tag?.end ?? next.index + 1;
		else if (tag.name === 'template' && (valueOf(text, tag, 'lang') ?? 'html') === 'html')
			at = readTemplate(text, tag.end, code);
		else at = offsetOf(`</${tag.name}`, text, tag.end);
	}
	return code;
}

/** Gives where it ends. */
function readTemplate(text: string, start: number, code: ComponentCode): number {
	const open = [{ name: 'template', closer: '', isRaw: false }];
	const counts = new Map([['template', 1]]);
	const count = (name: string, by: number) => counts.set(name, (counts.get(name) ?? 0) + by);
	let at = start;
	for (let next; open.length > 0 && (next = matchFrom(NEXT, text, at));) {
		const tag = tagAt(text, next.index, 'nowhere');
		const isRaw = open.at(-1)?.isRaw === true || (tag && valueOf(text, tag, 'v-pre')) !== undefined;
		at = tag ? afterTag(text, tag) : next.index + 1;
		if (next[0] === '<!--') at = offsetOf('-->', text, at);
		else if (next[0] === '{{' && !isRaw) code.expression(at + 1, (at = offsetOf('}}', text, at)));
		else if (tag?.isClosing) {
			for (let inner; counts.get(tag.name) && (inner = open.pop());) {
				count(inner.name, -1);
				code.add(inner.closer);
				if (inner.name === tag.name) break;
			}
		} else if (tag) {
			const closer = isRaw ? '' : readElement(text, tag, code);
			if (tag.isSelfClosing || VOID_ELEMENT.test(tag.name)) code.add(closer);
			else {
				open.push({ name: tag.name, closer, isRaw });
				count(tag.name, 1);
			}
		}
	}
	for (const { closer } of open.reverse()) code.add(closer);
	return at;
}

/** Gives what closes the scopes that it opens. */
function readElement(text: string, { name: tag, start: at, attributes }: Tag, code: ComponentCode): string {
	if (!NATIVE.has(tag)) code.component(tag, at);
	let closer = '';
	const loop = attributes.find(({ name }) => name === 'v-for');
	const word = loop && LOOP.exec(text.slice(loop.start, loop.end));
	if (word)
		closer = code.loop([loop.start, loop.start + word.index], [loop.start + word.index + 4, loop.end]);
	const isSlot = (name: string) => /^(#|v-slot|slot-scope$)/.test(name);
	for (const { name, start, end } of attributes) {
		if (start === end || name === 'v-for' || isSlot(name)) continue;
		if (/^(@|v-on:)/.test(name)) code.handler(start, end);
		else if (/^(:|v-)/.test(name)) code.expression(start, end);
		if (/^component$/i.test(tag) && /^(v-bind)?:is$/.test(name) && /[A-Z]/.test(text[start] ?? ''))
			code.component(text.slice(start, end), start);
	}
	const slot = attributes.find(({ name, start, end }) => isSlot(name) && end > start);
	return slot ? code.scope(slot.start, slot.end) + closer : closer;
}
