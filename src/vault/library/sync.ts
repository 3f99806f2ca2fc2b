import { unique } from '../../base/collections';
import { inside } from '../../base/vault-path';
import { CONCEPT_LIST } from '../../pages/concept-list';
import {
	indexSections,
	LIBRARY_SECTIONS,
	type LibraryEntry,
	librarySections,
	seenInLine,
} from '../../pages/library';
import { list } from '../../render/document';
import { inLinkStyle, type LinkStyle } from '../../render/link-style';
import { BY_PATH, renderBlocks } from '../../render/markdown';
import { renderSections } from '../../render/sections';
import { OVERVIEW } from '../../wiki/ids';
import type { Draft } from '../merge';
import { followMoves } from '../moves';
import { safeName } from '../note-names';
import { readProperties } from '../properties';
import { reinstated, sectionsLackingLinks } from '../reinstate';
import { linkStyleIn, relink, styled } from '../relink';
import { findTrailer } from '../trailer';
import type { VaultWriter, WriteContext } from '../vault-writer';
import { withAliases } from './aliases';
import { type Concept, Concepts } from './concepts';
import { findIndex, INDEX } from './find-library';
import { findWikis, type FoundWiki } from './find-wikis';
import {
	type ConceptProjects,
	CONNECTIONS,
	lastChanged,
	REGISTRY,
	syncConnections,
	syncRegistry,
	syncVaultState,
	timestamp,
	VAULT_STATE,
} from './registry';
import { syncSeenIn, usesSeenIn } from './seen-in';
import { commentedOut, withoutConflicts } from './yaml-file';

export interface SyncOptions {
	/** The projects that this run changed. */
	changed?: string[];
	at: Date;
	/** Absent: as they are. */
	links?: LinkStyle;
	/** A wiki of ours that is no more, though the index may not tell. */
	gone?: string;
	/** A repair, in which the pages also overrule what a person or another tool put in the lists. */
	strictly?: boolean;
	/** Links to what the user has moved are left as they are. */
	leavesLinks?: boolean;
}

/**
 * Brings all that wikis share into step with the overviews on disk: "Seen In", the registry, the connections
 * and the index. So it also follows a wiki that was deleted or renamed. Gives warnings.
 */
export async function syncLibrary(context: WriteContext, options: SyncOptions): Promise<string[]> {
	const { vault, folder, writer, pace } = context;
	const { gone, strictly } = options;
	const before = await linkStyleIn(vault, folder);
	const { links = before } = options;
	if (links !== before) await relink(context, links);
	const concepts = await Concepts.of(vault, folder, pace);
	const wikis = (await findWikis(vault, folder)).flatMap((wiki) => libraryEntryOf(wiki, concepts) ?? []);
	const indexPath = await findIndex(vault, folder);
	const index = await writer.read(indexPath);
	const projects = wikis.map(({ overview }) => overview.name);
	const ours = new Set([...(findTrailer(index ?? '', indexPath)?.trailer.wikis ?? []), ...projects]);
	if (gone) ours.add(gone);

	const written = concepts.all.filter(({ text }) => text !== null);
	// First, since a note's old path is known only until its trailer is written again.
	const moved = [{ path: indexPath, text: index }, ...written].flatMap(({ path, text }) => {
		const from = findTrailer(text ?? '', path)?.trailer.path ?? path;
		return from === path ? [] : [[from, path] as const];
	});
	if (moved.length > 0 && !options.leavesLinks) {
		await followMoves(new Map(moved), context, () => false);
		await concepts.read(pace);
	}
	const conceptProjects: ConceptProjects = new Map();
	const seen = new Map<Concept, Map<string, string>>();
	for (const concept of written) {
		const uses = await syncConcept(concept, wikis, writer, links);
		seen.set(concept, uses);
		conceptProjects.set(concept.slug, { category: concept.category, projects: [...uses.keys()] });
		await pace();
	}
	const neighbours = [...wikis, ...(await otherBriefs(seen, ours, context))];
	// A line that the user or another tool wrote counts like one of ours.
	for (const [concept, projects] of seen) {
		for (const { overview, uses } of neighbours) {
			const use = projects.get(overview.name);
			if (use !== undefined && !uses.has(concept.path))
				uses.set(concept.path, { concept, use, spellings: [] });
		}
	}

	const warnings: string[] = [];
	const syncFile = async (name: string, sync: (text: string | null) => string) => {
		const path = inside(concepts.folder, name);
		const text = await writer.read(path);
		const valid = (stored: string | null) => {
			const own = stored && withoutConflicts(stored);
			return strictly && own && !readProperties(own) ? commentedOut(own) : own;
		};
		if (!readProperties(valid(text)))
			warnings.push(
				`${path} is not valid YAML and was left as it is; fix it, or delete it to have it rebuilt.`,
			);
		await writer.edit(path, text, (current) => sync(valid(current)));
		return sync(valid(text));
	};
	const write = async (path: string, draft: Draft) => {
		if (strictly)
			await writer.update(
				path,
				(text) => text && reinstated(text, path, sectionsLackingLinks(text, path, draft)),
			);
		await writer.write(
			path,
			styled({ ...draft, keepsAdditions: true }, path, links),
			await writer.read(path),
		);
	};
	const registry = await syncFile(REGISTRY, (text) => syncRegistry(text, conceptProjects, ours, strictly));
	await syncFile(CONNECTIONS, (text) => syncConnections(text, registry, ours, strictly));
	const counts = wikis.map(({ overview: { name }, uses }) => ({
		project: name,
		concepts: uses.size,
		isChanged: options.changed?.includes(name) ?? false,
	}));
	const now = timestamp(options.at);
	const state = await syncFile(VAULT_STATE, (text) => syncVaultState(text, counts, ours, now));

	const dateOf = lastChanged(state);
	for (const wiki of wikis) {
		wiki.date = dateOf(wiki.overview.name);
		const sections = renderSections(
			librarySections(
				wiki,
				neighbours.filter((other) => other !== wiki),
			),
			BY_PATH,
		);
		const draft = { id: OVERVIEW, sections, ownsSection: (id: string) => LIBRARY_SECTIONS.includes(id) };
		await write(wiki.overview.path, draft);
	}
	const sections = renderSections(indexSections(wikis, written), BY_PATH);
	const extras = { wikis: projects, links: links === 'relative' ? links : undefined };
	const draft = { id: INDEX, properties: { type: 'index' }, sections, extras, adopts: true };
	await write(indexPath, draft);
	return warnings;
}

function libraryEntryOf({ project, overview }: FoundWiki, concepts: Concepts): LibraryEntry | undefined {
	if (!overview) return undefined;
	const { path, trailer } = overview;
	const uses: LibraryEntry['uses'] = new Map();
	for (const used of new Map(trailer.prose).get(CONCEPT_LIST)?.concepts ?? []) {
		const concept = concepts.match(used);
		if (concept.text !== null && !uses.has(concept.path))
			uses.set(concept.path, { concept, use: used.use, spellings: [used.name, ...used.aliases] });
	}
	return { overview: { path, name: project }, source: '', summary: '', ...trailer.card, date: '', uses };
}

/** Briefs that another tool wrote, which the concept pages name. Their uses are still to be filled in. */
async function otherBriefs(
	seen: Map<Concept, Map<string, string>>,
	ours: Set<string>,
	{ vault, folder }: WriteContext,
): Promise<LibraryEntry[]> {
	const briefs: LibraryEntry[] = [];
	for (const name of unique([...seen.values()].flatMap((uses) => [...uses.keys()])).sort()) {
		const path = inside(folder, safeName(name), `_${safeName(name)}_overview.md`);
		if (ours.has(name) || (await vault.read(path)) === null) continue;
		briefs.push({ overview: { path, name }, source: '', summary: '', date: '', uses: new Map() });
	}
	return briefs;
}

/** Gives the projects that the page then lists, each with its use. */
async function syncConcept(
	concept: Concept,
	wikis: LibraryEntry[],
	writer: VaultWriter,
	links: LinkStyle,
): Promise<Map<string, string>> {
	const lines = new Map(
		wikis.flatMap((wiki) => {
			const use = wiki.uses.get(concept.path)?.use;
			if (use === undefined) return [];
			const line = renderBlocks(list([seenInLine(wiki, use)]), BY_PATH);
			return [[wiki.overview.name, inLinkStyle(line, concept.path, links)] as const];
		}),
	);
	const spellings = wikis.flatMap(({ uses }) => uses.get(concept.path)?.spellings ?? []);
	const sync = (text: string | null) =>
		text && syncSeenIn(withAliases(text, concept, spellings), concept, lines);
	await writer.edit(concept.path, concept.text, sync);
	return usesSeenIn(sync(concept.text) ?? '', concept.path);
}
