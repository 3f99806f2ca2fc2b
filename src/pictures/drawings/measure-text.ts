import { escapeScripts, oneLine } from '../../render/escape';
import type { Size } from '../geometry';

/** Comic Shanns, whose letters are all one width, so that text can be measured with no font at hand. */
export const FONT = 8;
export const LINE_HEIGHT = 1.25;
const LETTER_WIDTH = 0.56;

export interface MeasuredText extends Size {
	/** With its line breaks. */
	text: string;
	originalText: string;
	fontSize: number;
}

/** A letter of another script comes from another font, and may be twice as wide. */
const columnsOf = (text: string) => text.length + (text.match(/[^ -\u024f\u200b]/g)?.length ?? 0);

/** Lines are broken between words, once they are longer than `columns`. */
export function measureText(words: string, fontSize: number, columns = Infinity): MeasuredText {
	// The Excalidraw plugin makes links and embeds of brackets.
	const originalText = escapeScripts(oneLine(words).trim()).replace(/\[(?=\[)|\](?=\()/g, '$&\u200b');
	const lines: string[] = [];
	for (const word of originalText.split(' ')) {
		const longer = `${lines.at(-1)} ${word}`;
		if (lines.length > 0 && columnsOf(longer) <= columns) lines[lines.length - 1] = longer;
		else lines.push(word);
	}
	return {
		text: lines.join('\n'),
		originalText,
		fontSize,
		width: Math.ceil(Math.max(...lines.map(columnsOf)) * fontSize * LETTER_WIDTH),
		height: lines.length * fontSize * LINE_HEIGHT,
	};
}
