import { QUESTIONS } from '../pages/sections';
import { type Quoted, readCaption, readSourceLine } from '../render/caption';
import { unescapeScripts } from '../render/escape';
import { parser } from '../render/parser';
import { type Dialect, readBlocks } from '../render/syntax';
import { allBlocks, plainText } from '../render/walk';
import { parseNote } from '../vault/note-text';

// What a front needs to know of a note as it stands, without the source.

const WORDS: Dialect = {
	wikilink: (target, label = target) => [label],
	link: (_, label) => label,
	image: () => [],
	fence: () => [],
};

export function openQuestionsIn(text: string, path: string): string[] {
	const section = parseNote(text, path).chunks.find(({ id }) => id === QUESTIONS.id);
	return allBlocks(readBlocks(unescapeScripts(section?.text ?? ''), WORDS)).flatMap((block) =>
		block.type === 'paragraph' ? plainText(block.children).trim() : [],
	);
}

/** The note's own code, and each quote. */
export function quotesIn(text: string): Quoted[] {
	const tokens = parser().tokens(text);
	return tokens.flatMap(({ children }, index) => {
		const isCaption = tokens[index - 2]?.type === 'fence';
		const pieces = children ?? [];
		const shown = pieces.map(({ type, content }) => (type === 'softbreak' ? ' ' : content)).join('');
		const quoted = isCaption ? readCaption(shown) : readSourceLine(shown);
		// In the breadcrumbs, the link to the code comes last.
		const link = isCaption ? pieces[0] : pieces.at(-3);
		const url = String(link?.attrGet('href'));
		return quoted ? { ...quoted, url: /^https?:\/\//.test(url) ? url : undefined } : [];
	});
}
