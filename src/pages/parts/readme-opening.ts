import { WORDS_ONLY } from '../../render/doc-comment';
import type { Inline } from '../../render/document';
import { type Dialect, readBlocks } from '../../render/syntax';
import { plainText, sentences } from '../../render/walk';

const MAX_TRIED = 10;
const MAX_LENGTH = 400;
const INLINE_TAG = /<\/?(a|b|br|em|i|strong)\b[^>]*>/g;

const WORDS: Dialect = { ...WORDS_ONLY, wikilink: (target) => [target] };

/** The sentence in which a README says what the project is: one that begins with its name, as in "Flask is". */
export function readmeSentence(opening: string | undefined, project: string): Inline[] {
	const name = simple(project.split('--').at(-1) ?? '');
	const defines = (sentence: Inline[]) => {
		const text = plainText(sentence).trim();
		const [, subject = ''] = /^(.{1,60}?)(?: \(.*?\))? (?:is|provides|lets|makes|helps) \w/.exec(text) ?? [];
		return simple(subject) === name && text.length < MAX_LENGTH && !/<\w/.test(text);
	};
	const found = paragraphsOf(opening).flatMap(sentences).find(defines) ?? [];
	return found.map((inline) =>
		inline === found.at(-1) && typeof inline === 'string' ? inline.trimEnd() : inline,
	);
}

/** The first paragraph that is made of sentences, and does not send the reader elsewhere. */
export function readmeParagraph(opening: string | undefined): Inline[] {
	const describes = (inlines: Inline[]) => {
		const text = plainText(inlines).trim();
		return /^\S+( \S+){3}.*[.。]$/s.test(text) && !/<\w|^\W*(see|note|please|run|to|if|for) /i.test(text);
	};
	// Under a second heading, a README has gone on to installing and using.
	const introduction = opening?.trim().split(/\n#+ /, 1)[0];
	return paragraphsOf(introduction).find(describes) ?? [];
}

function paragraphsOf(opening = ''): Inline[][] {
	// Some have reStructuredText's links, and many set their first lines in HTML, to centre them.
	const text = opening
		.replace(/`([^`<\n]+?)(?: ?<[^`\n]*>)?`__?(?!\w)/g, '$1')
		.replace(
			/^\s*<(h[2-6]|p)\b[^>]*>([^]*?)<\/\1>/gm,
			(_, _tag, words: string) => `\n\n${words.replace(INLINE_TAG, ' ').replace(/\s+/g, ' ').trim()}\n\n`,
		);
	return readBlocks(text, WORDS)
		.flatMap((block) => (block.type === 'paragraph' ? [block.children] : []))
		.slice(0, MAX_TRIED);
}

export function simple(name: string): string {
	return name.toLowerCase().replace(/[^\p{L}\d]/gu, '');
}
