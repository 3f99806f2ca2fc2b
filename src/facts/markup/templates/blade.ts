import { callOf } from '../../details/code/calls';
import { itemsOf } from '../../details/code/literals';
import type { ParsedFile } from '../../details/code/parsed-file';
import { wordsIn } from '../../details/code/search';
import type { SourceLines } from '../../syntax/source-lines';

import { EmbeddedCode, type Embedded } from '../embedded-code';
import { termsIn, type NameUse, type TermUse } from '../names';
import { closingBracket, matchFrom, offsetOf } from '../scanning';

export interface BladeDraft {
	views: TermUse[];
	/** Tags as written: `x-forms.input`, `livewire:counter`. */
	components: NameUse[];
	directives: NameUse[];
}

const NEXT =
	/@?\{\{(?:--)?|\{!!|<\?|<(?:(?:x-|livewire:)[\w.:-]+|(?=[a-z/]))|(?<=\s):[\w-]+="|@@|\B@(\w+)([ \t]*\()?/g;
/** Each directive becomes a call of a function that is named so. */
const PREFIX = '__blade_';
/** Which of a directive's arguments name views. */
const TAKES_VIEW: Record<string, number[]> = {
	extends: [0],
	extendsFirst: [0],
	include: [0],
	includeIf: [0],
	includeFirst: [0],
	includeWhen: [1],
	includeUnless: [1],
	component: [0],
	each: [0, 3],
};

/** The PHP in a Blade template, but for plain `<?php` tags, which the PHP reader has seen. */
export function bladeTemplate(source: SourceLines): Embedded<BladeDraft> {
	const { text } = source;
	const code = new EmbeddedCode(source).add('<?php ');
	const draft: BladeDraft = { views: [], components: [], directives: [] };
	let isInComponent = false;
	for (let at = 0, next; (next = matchFrom(NEXT, text, at));) {
		const [mark, name, bracket] = next;
		const line = source.lineAt(next.index);
		const start = (at = NEXT.lastIndex);
		if (mark === '{{--') at = offsetOf('--}}', text, at);
		else if (mark === '<?') at = offsetOf('?>', text, at);
		else if (mark.startsWith('{'))
			code.wrap('[', start, (at = offsetOf(mark === '{{' ? '}}' : '!!}', text, at)), '];');
		else if (mark.startsWith('<')) {
			isInComponent = mark.length > 1;
			if (isInComponent) draft.components.push({ name: mark.slice(1), line });
		} else if (mark.startsWith(':')) {
			// On any other element, such an attribute is JavaScript.
			if (isInComponent) code.wrap('[', start, (at = offsetOf('"', text, at)), '];');
		} else if (name === 'verbatim') at = offsetOf('@endverbatim', text, at);
		else if (name === 'php' && !bracket) code.copy(start, (at = offsetOf('@endphp', text, at))).add('\n;');
		else if (name && !/^(end|media$|supports$|container$)/.test(name)) {
			draft.directives.push({ name, line });
			if (bracket) addDirective(name, start, (at = closingBracket(text, start - 1)), text, code);
			if (name === 'livewire')
				draft.components.push({ name: `livewire:${/^["']([^"']*)/.exec(text.slice(start, at))?.[1]}`, line });
		}
	}
	return {
		language: 'php',
		code,
		read(file, out) {
			out.local(() => out.walk(file.root));
			return { ...draft, views: viewsIn(file) };
		},
	};
}

function addDirective(name: string, start: number, end: number, text: string, code: EmbeddedCode): void {
	if (/^for(each|else)?$/.test(name)) code.wrap(name === 'for' ? 'for (' : 'foreach (', start, end, ') {}');
	else if (name === 'use')
		code.add(`use ${text.slice(start, end).replace(/["']/g, '').replace(',', ' as ')};`, start);
	else code.wrap(`${PREFIX}${name}(`, start, end, ');');
}

function viewsIn(file: ParsedFile): TermUse[] {
	return wordsIn(file, new RegExp(`${PREFIX}(?:${Object.keys(TAKES_VIEW).join('|')})\\b`, 'g')).flatMap(
		(word) => {
			const { values = [] } = callOf(word.parent) ?? {};
			return (TAKES_VIEW[word.text.slice(PREFIX.length)] ?? [])
				.flatMap((index) => itemsOf(values[index]))
				.flatMap((value) =>
					value.type === 'array_creation_expression' ? value.parts.map((item) => item.firstPart) : value,
				)
				.flatMap((value) => termsIn(file, value));
		},
	);
}
