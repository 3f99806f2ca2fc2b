import { QUESTIONS } from '../pages/sections';
import { type Quoted, readCaption } from '../render/caption';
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

export function quotesIn(text: string): Quoted[] {
	const tokens = parser().tokens(text);
	return tokens.flatMap(({ type }, index) => {
		const pieces = (type === 'fence' && tokens[index + 2]?.children) || [];
		const quoted = readCaption(pieces.map(({ content }) => content).join(''));
		const url = String(pieces[0]?.attrGet('href'));
		return quoted ? { ...quoted, url: /^https?:\/\//.test(url) ? url : undefined } : [];
	});
}
