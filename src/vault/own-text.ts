import { parseNote, userText } from './note-text';
import { ownProperties } from './properties';

/** What a person wrote in a note, with its properties. That is all of it unless the note is ours. */
export function ownText(text: string, path: string): string {
	const note = parseNote(text, path);
	return note.trailer ? userText(note) + ownProperties(note.frontmatter, note.trailer.props) : text;
}
