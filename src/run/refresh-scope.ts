import { unique } from '../base/collections';
import { Failure } from '../base/failure';
import { shortHash } from '../base/hash';
import { nameOf } from '../base/vault-path';
import { fileId } from '../codebase/ids';
import { lineage } from '../codebase/modules/module-tree';
import { Search } from '../codebase/search/search';
import { SCOPE_INPUT } from '../plan/staleness';
import { oneLine } from '../render/escape';
import { fileNamedBy, LinkResolver, linksIn } from '../vault/links';
import { BREADCRUMBS } from '../vault/note-sections';
import { parseNote } from '../vault/note-text';
import { readProperties, textsOf } from '../vault/properties';
import { parseId } from '../wiki/ids';
import { noteTextsOf } from './note-texts';
import type { Project } from './project';

const MAX_HITS = 8;
/** Of the best match's score. */
const MIN_SHARE = 0.5;
const MAX_SCOPE_LENGTH = 600;

/** What has changed, in the user's words or in a note of the vault, such as a task. */
export type RefreshScope = { words: string } | { note: string };

/**
 * Gives the pages that a scope touches, whose prose alone the run then brings up to date. Those that mention it
 * in words are revised even if their code is the same, since no hash sees that.
 */
export async function applyScope(
	scope: RefreshScope,
	project: Project,
	pace: () => Promise<void>,
): Promise<Set<string>> {
	const { wiki, contents, noteIndex, prose, source, staleness } = project;
	const { words, named } =
		'note' in scope ? await readNote(scope.note, project) : { words: scope.words, named: [] };
	const said = oneLine(words).trim().slice(0, MAX_SCOPE_LENGTH);
	const search = await Search.of(wiki.codebase, source, pace);
	await search.addNotes(noteTextsOf(contents.pages, prose, noteIndex, project.wiki.choices.requests), pace);
	// What was replaced is now told of only in the notes of files that are gone.
	const gone = contents.unplanned.map(({ trailer: { id }, text }) => ({
		id,
		text: text.replace(/<!--.*-->/g, ''),
	}));
	await search.addNotes(gone, pace);

	const told = named.length > 0 ? [] : best(search.findNotes(said)).map(({ id }) => id);
	const found = named.length > 0 ? named : best(search.find(said)).map(({ file }) => fileId(file.path));
	const touched = new Set([...found, ...told].map(fileOf));
	if (touched.size === 0)
		throw new Failure(
			`Nothing in ${wiki.project} matches "${said.slice(0, 80)}"; try words that its code or notes use.`,
		);

	const modules = [...touched].flatMap((id) => {
		const place = wiki.codebase.place(id);
		const module = place && wiki.modules.of(place.file.path);
		return module ? lineage(module).map((own) => own.id) : [];
	});
	const dependsOnTouched = (passage: string) =>
		Object.keys(contents.stamp(passage)?.inputs ?? {}).some((key) =>
			touched.has(fileOf(key.slice(key.indexOf(':') + 1))),
		);
	const pages = contents.pages.filter(
		({ id, passages }) =>
			touched.has(fileOf(id)) || modules.includes(id) || passages.some((own) => dependsOnTouched(own.id)),
	);
	for (const passage of pages.flatMap(({ passages }) => passages)) {
		const remark = `The reader says what has changed: ${said}\nMend whatever that makes untrue, as far as the code bears it out.`;
		passage.remark = passage.remark ? `${passage.remark}\n${remark}` : remark;
	}
	staleness.demand(
		[...told, ...named].filter((id) => contents.stamp(id)),
		SCOPE_INPUT,
		shortHash(said),
	);
	return new Set(pages.map(({ id }) => id));
}

const fileOf = (id: string): string => id.split('#')[0] ?? id;

function best<Hit extends { score: number }>(ranked: Hit[]): Hit[] {
	return ranked.slice(0, MAX_HITS).filter(({ score }) => score >= (ranked[0]?.score ?? 0) * MIN_SHARE);
}

/** `named` are the pages that it links and the files whose paths it gives, if any of them is code. */
async function readNote(path: string, project: Project): Promise<{ words: string; named: string[] }> {
	const { workspace, wiki, noteIndex } = project;
	const isInVault = !path.split(/[/\\]/).includes('..') && path.endsWith('.md');
	const text = isInVault ? await workspace.vault.read(path) : null;
	if (text === null) throw new Failure(`There is no note at ${path}; give its path from the vault's root.`);
	const { frontmatter, chunks } = parseNote(text, path);
	const body = chunks.flatMap((chunk) => (chunk.id === BREADCRUMBS ? [] : chunk.text)).join('\n');
	const resolver = new LinkResolver(noteIndex.paths);
	const linked = linksIn(body).flatMap((link) => {
		const target = resolver.resolve(fileNamedBy(link) ?? '', path);
		return noteIndex.linkedBy(target?.replace(/\.md$/, '') ?? '')?.trailer.id ?? [];
	});
	const mentioned = [
		...textsOf(readProperties(frontmatter)?.files),
		...body.split(/[\s`'"(),:#]+|\.(?=\s|$)/),
	];
	const files = mentioned.filter((word) => wiki.codebase.file(word)).map(fileId);
	const named = unique([...linked, ...files]);
	return {
		words: `${nameOf(path).slice(0, -'.md'.length)}: ${body.replace(/\[\[(?:[^|\]]*\|)?|\]\]/g, '')}`,
		named: named.some((id) => parseId(id).type === 'code') ? named : [],
	};
}
