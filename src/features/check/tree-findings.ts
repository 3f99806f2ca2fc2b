import { folderOf, nameOf } from '../../base/vault-path';
import { isLeftover } from '../../vault/leftovers';
import { fileNamedBy, type LinkResolver, linksIn } from '../../vault/links';
import type { NoteIndex, StoredNote } from '../../vault/note-index';
import { NoteNames } from '../../vault/note-names';
import { frontmatterOf, parseNote } from '../../vault/note-text';
import { readProperties, textsOf, valueHash } from '../../vault/properties';
import type { Fix, WikiFinding } from '../../wiki/finding';
import { OVERVIEW } from '../../wiki/ids';
import type { DraftedWiki } from './drafted-wiki';

/** Our notes that no chain of links leads to from the overview. `targets` are what each note links. */
export function orphans(
	{ notes }: NoteIndex,
	targets: Map<string, string[]>,
	expected?: DraftedWiki,
): WikiFinding[] {
	const overview = notes.get(OVERVIEW);
	if (!overview) return [];
	const reached = new Set([overview.path]);
	for (const path of reached) for (const target of targets.get(path) ?? []) reached.add(target);
	const gone = new Set(expected?.project.contents.unplanned.filter((note) => !isLeftover(note)));
	return [...notes.values()]
		.filter((note) => !reached.has(note.path) && !note.isLocked && !gone.has(note))
		.map((note) => {
			const remedy = expected && linking(note, expected);
			const text = 'No link leads to it from the overview.';
			return { kind: 'orphan', note: note.path, text, remedy, repair: remedy ? 'free' : 'none' };
		});
}

/** The section that would link a note: its parent's before any other's, and one that is gone before an edited one. */
function linking(
	{ trailer: { id } }: StoredNote,
	{ project: { contents }, drafts }: DraftedWiki,
): Fix | undefined {
	const link = `[[${contents.pathOf(id).replace(/\.md$/, '')}`;
	const parent = contents.page(id)?.parent;
	for (const page of parent ? [parent] : drafts.keys()) {
		const stored = contents.stored(page);
		const sections = (drafts.get(page)?.sections ?? []).filter(({ text }) =>
			['|', '\\|'].some((bar) => text.includes(link + bar)),
		);
		if (sections.length === 0 || stored?.isLocked) continue;
		const chunks = stored ? parseNote(stored.text, stored.path).chunks : [];
		const isEdited = (section: string) => chunks.some((chunk) => chunk.id === section && chunk.isEdited);
		const section = sections.find((own) => !isEdited(own.id)) ?? sections[0];
		return { page, reinstate: section && [section.id] };
	}
	return undefined;
}

/** A note or a folder may have any name, but belongs so many folders below its parent's. */
export function misplaced({ project }: DraftedWiki, resolver: LinkResolver): WikiFinding[] {
	const { contents, noteIndex, folder } = project;
	const names = new NoteNames(noteIndex.paths);
	const homes = new Map<string, string>();
	return contents.pages.flatMap(({ id, parent, place }): WikiFinding[] => {
		const note = contents.stored(id);
		const path = contents.pathOf(id);
		homes.set(id, folderOf(path));
		// One whose source has moved is taken along by any build.
		if (!note || note.isLocked || path !== note.path) return [];
		const home = parent && parent !== OVERVIEW ? (homes.get(parent) ?? folder) : folder;
		const findings = wrongParent(note, parent && contents.stored(parent)?.path, resolver);
		if (place.reduce(folderOf, path) === home) return findings;
		const moveTo = names.claim(home, [...place.slice(0, -1), nameOf(path).replace(/\.md$/, '')]);
		homes.set(id, folderOf(moveTo));
		const text = `It belongs in ${folderOf(moveTo)}.`;
		return [...findings, { kind: 'misplaced', note: path, text, remedy: { page: id, moveTo } }];
	});
}

function wrongParent(
	{ text, path, trailer }: StoredNote,
	parent: string | undefined,
	resolver: LinkResolver,
): WikiFinding[] {
	const value = parent && readProperties(frontmatterOf(text))?.parent;
	if (!value || valueHash(value) === trailer.props.parent) return [];
	const given = textsOf(value).join(' ');
	if (linksIn(given).some((link) => resolver.resolve(fileNamedBy(link) ?? '', path) === parent)) return [];
	const remedy = { page: trailer.id, resetsParent: true };
	return [
		{ kind: 'misplaced', note: path, text: `Its parent is ${parent}, not ${given || 'this value'}.`, remedy },
	];
}
