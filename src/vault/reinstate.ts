import { nameOf } from '../base/vault-path';
import { fileNamedBy, linksIn } from './links';
import { type Draft, isLocked } from './merge';
import { noteText, parseNote } from './note-text';
import { trailerText } from './trailer';

const OWN_VERSION = 'your version';

/**
 * Has the next merge write these sections again, though the user deleted or edited them. An edited one stays
 * beside ours, as a section of the user's own.
 */
export function reinstated(text: string, path: string, ids: string[]): string {
	const { frontmatter, chunks, trailer } = parseNote(text, path);
	const lost = ids.filter((id) => !chunks.some((chunk) => chunk.id === id && !chunk.isEdited));
	if (!trailer || isLocked(text) || !trailer.sections.some(([id]) => lost.includes(id))) return text;
	const setAside = chunks.map((chunk) => {
		if (!chunk.id || !lost.includes(chunk.id)) return chunk;
		const renamed = chunk.heading
			? chunk.text.replace(chunk.heading, (heading) => `${heading} (${OWN_VERSION})`)
			: `## Opening (${OWN_VERSION})\n\n${chunk.text}`;
		return { ...chunk, text: renamed };
	});
	const sections = trailer.sections.filter(([id]) => !lost.includes(id));
	return noteText(frontmatter, setAside, trailerText({ ...trailer, sections }));
}

/** The sections of a draft with a link that the note's own version of them lacks. */
export function sectionsLackingLinks(text: string, path: string, { sections }: Draft): string[] {
	const { chunks } = parseNote(text, path);
	const linked = (markdown: string) =>
		linksIn(markdown).map((link) => nameOf(fileNamedBy(link) ?? '').replace(/\.md$/, ''));
	return sections.flatMap(({ id, text: drafted }) => {
		const own = linked(chunks.find((chunk) => chunk.id === id)?.text ?? '');
		return linked(drafted).every((name) => own.includes(name)) ? [] : id;
	});
}
