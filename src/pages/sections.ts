import type { Codebase } from '../codebase/codebase';
import { fileId } from '../codebase/ids';
import { centralFiles } from '../codebase/importance';
import { type Block, type Inline, paragraph, reference, type Section, series } from '../render/document';
import { referencedIds } from '../render/walk';
import { pathsIn } from '../wiki/ids';
import { DESCRIBED, LEAD, type Part, type Passage, type View } from '../wiki/page';

export const section = (id: string, heading: string, blocks: Block[]): Section => ({ id, heading, blocks });

/** The passage's summary, or until there is one, what the facts can say. */
export function lead(view: View, passage: string, fromFacts: Block[]): Section {
	const written = view.part(passage, LEAD);
	return { id: LEAD, heading: '', blocks: written.length > 0 ? written : fromFacts, isProse: true };
}

/** The named parts of a passage as sections, or all of them. */
export function proseSections(view: View, passage: Passage | undefined, ...ids: string[]): Section[] {
	if (!passage) return [];
	const { parts, described = '' } = passage.prompt;
	const all = [...parts, { id: DESCRIBED, heading: described }];
	const chosen = ids.length > 0 ? ids.flatMap((id) => all.filter((part) => part.id === id)) : all;
	return chosen.map(({ id, heading }) => ({ id, heading, blocks: view.part(passage.id, id), isProse: true }));
}

/** Adds to a narrative the children that it left unlinked. */
export function linkingAll(narrative: Section, children: string[]): Section {
	if (narrative.blocks.length === 0) return narrative;
	const ids = referencedIds(narrative.blocks);
	const linked = new Set([...ids, ...pathsIn(ids).map(fileId)]);
	const missed = children.filter((id) => !linked.has(id));
	if (missed.length === 0) return narrative;
	return {
		...narrative,
		blocks: [...narrative.blocks, ...paragraph('Also here: ', ...references(missed), '.')],
	};
}

export function references(ids: readonly string[], most?: number): Inline[] {
	return series(
		ids.map((id) => reference(id)),
		most,
	);
}

export function fileReferences(files: readonly { path: string }[], most?: number): Inline[] {
	return series(
		files.map(({ path }) => reference(fileId(path))),
		most,
	);
}

/** Links to these files, the most important first. */
export function centralReferences(paths: readonly string[], codebase: Codebase): Inline[] {
	const files = paths.flatMap((path) => codebase.file(path) ?? []);
	return centralFiles(codebase, files).map(({ path }) => reference(fileId(path)));
}

/** A list item that starts with what it lists; nothing for an empty list. */
export function labelled(label: string, inlines: Inline[]): Inline[][] {
	return inlines.length > 0 ? [[{ type: 'strong', children: [`${label}:`] }, ' ', ...inlines]] : [];
}

export const GOTCHAS: Part = {
	id: 'gotchas',
	heading: 'Gotchas',
	ask: 'Up to three bullets: what would surprise or trip someone who changes this, each shown by the code.',
};

export const MISMATCHES: Part = {
	id: 'mismatches',
	heading: 'Where the documents and the code disagree',
	ask: 'A bullet for each claim of a document or a comment that the code which you were shown contradicts: where it is said, what it says, and what the code does. Usually left out.',
	citesDocuments: true,
};

export const QUESTIONS: Part = {
	id: 'questions',
	heading: 'Open questions',
	ask: 'At most two bullets, only where the code leaves an intent open that its authors alone could settle. Usually left out.',
};
