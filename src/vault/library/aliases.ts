import { escapeScripts } from '../../render/escape';
import { isLocked } from '../merge';
import { noteText, parseNote } from '../note-text';
import { mergeProperties, readProperties, textsOf } from '../properties';
import { trailerText } from '../trailer';
import type { Concept } from './concepts';

/** Adds new spellings to a concept page that we wrote, unless the user has made its aliases their own. */
export function withAliases(text: string, { path }: Concept, spellings: string[]): string {
	const { frontmatter, chunks, trailer } = parseNote(text, path);
	const base = trailer?.props.aliases;
	if (!trailer || !base || isLocked(text)) return text;
	const aliases = textsOf(readProperties(frontmatter)?.aliases);
	for (const spelling of spellings.map(escapeScripts)) {
		if (!aliases.some((alias) => alias.toLowerCase() === spelling.toLowerCase())) aliases.push(spelling);
	}
	const merged = mergeProperties(frontmatter, { aliases }, { aliases: base });
	if (merged.frontmatter === frontmatter) return text;
	return noteText(
		merged.frontmatter,
		chunks,
		trailerText({ ...trailer, props: { ...trailer.props, ...merged.hashes } }),
	);
}
