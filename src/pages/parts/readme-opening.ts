import { WORDS_ONLY } from '../../render/doc-comment';
import type { Inline } from '../../render/document';
import { type Dialect, readBlocks } from '../../render/syntax';
import { plainText, sentences } from '../../render/walk';

const MAX_TRIED = 6;
const MAX_LENGTH = 400;

const WORDS: Dialect = { ...WORDS_ONLY, wikilink: (target) => [target] };

/** The sentence in which a README says what the project is: one that begins with its name, as in "Flask is". */
export function readmeSentence(opening: string | undefined, project: string): Inline[] {
	const name = simple(project.split('--').at(-1) ?? '');
	const paragraphs = readBlocks(opening ?? '', WORDS).flatMap((block) =>
		block.type === 'paragraph' ? [block.children] : [],
	);
	const defines = (sentence: Inline[]) => {
		const text = plainText(sentence).trim();
		const [, subject = ''] = /^(.{1,60}?)(?: \(.*?\))? (?:is|provides|lets|makes|helps) \w/.exec(text) ?? [];
		return simple(subject) === name && text.length < MAX_LENGTH && !/<\w/.test(text);
	};
	const found = paragraphs.slice(0, MAX_TRIED).flatMap(sentences).find(defines) ?? [];
	return found.map((inline) =>
		inline === found.at(-1) && typeof inline === 'string' ? inline.trimEnd() : inline,
	);
}

function simple(name: string): string {
	return name.toLowerCase().replace(/[^\p{L}\d]/gu, '');
}
