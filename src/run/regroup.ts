import { addTo, groupBy, rankBy } from '../base/collections';
import { folderOf } from '../base/vault-path';
import { moduleId } from '../codebase/ids';
import type { Module, ModuleTree } from '../codebase/modules/module-tree';
import { ARCHITECTURE } from '../pages/chapter';
import type { Renames } from '../plan/renames';
import { PENDING, subjectHash } from '../plan/staleness';
import { isLeftover } from '../vault/leftovers';
import type { NoteIndex } from '../vault/note-index';
import type { State } from '../vault/state';
import { OVERVIEW, parseId } from '../wiki/ids';
import type { Page, Passage } from '../wiki/page';
import type { Project } from './project';
import { sameCode, wasStale } from './upgrade-prose';

// What becomes of the notes and the prose when the files are grouped in another way than the notes have them.

/** Kept while a run is under way, since the notes that it has written no longer tell. */
const UNDER_WAY = 'regrouping.jsonl';

export interface Regrouping {
	/** The ids of the modules that hold the same files as before. */
	same: string[];
}

/** Gives each module that is gone the id of the new one that is most like it, so that its note goes there. */
export function matchModules(modules: ModuleTree, asRead: NoteIndex, renames: Renames): Regrouping {
	const noteIndex = asRead.under(renames);
	const former = filesOfNotes(noteIndex);
	const added = new Set(modules.all.filter(({ id }) => !noteIndex.notes.has(id)));
	const gone = [...former].filter(([id]) => !modules.get(id) && !noteIndex.notes.get(id)?.isLocked);
	const pairs = gone.flatMap(([id, paths]) => {
		const owners = paths.flatMap((path) => ownersOf(modules.of(path)).filter((module) => added.has(module)));
		const place = noteIndex.notes.get(id)?.trailer.place ?? '';
		return [...groupBy(owners, (module) => module)].flatMap(([module, { length: shared }]) => {
			const likeness = shared / (paths.length + module.allFiles.length - shared);
			return likeness > 0.5 || place.endsWith(`/${module.name}.md`) ? { id, module, likeness } : [];
		});
	});
	for (const { id, module } of rankBy(pairs, ({ likeness }) => likeness)) {
		const paths = former.get(id);
		if (!paths || !added.delete(module)) continue;
		renames.add(id, module.id);
		former.set(module.id, paths).delete(id);
	}
	const isSame = (module: Module) =>
		former.get(module.id)?.length === module.allFiles.length &&
		former.get(module.id)?.every((path) => ownersOf(modules.of(path)).includes(module));
	return { same: modules.all.filter(isSame).map(({ id }) => id) };
}

const ownersOf = (module?: Module): Module[] => (module ? [module, ...ownersOf(module.parent)] : []);

/** By module note: the files that it and the notes below it stand for. A note's place tells what it is below. */
function filesOfNotes({ notes }: NoteIndex): Map<string, string[]> {
	const current = [...notes.values()].filter((note) => !isLeftover(note)).map(({ trailer }) => trailer);
	const moduleNotes = current.filter(({ id }) => parseId(id).type === 'module');
	const byFolder = new Map(moduleNotes.map(({ id, place = '' }) => [folderOf(place), id]));
	const places = new Map<string, string>();
	for (const { code = [], place = '' } of current) {
		for (const named of code.map(([id]) => parseId(id)))
			if (named.type === 'code' && named.symbol === undefined) places.set(named.path, place);
	}
	const files = new Map<string, string[]>();
	for (const [path, place] of places) {
		for (let folder = folderOf(place); folder !== ''; folder = folderOf(folder)) {
			const id = byFolder.get(folder);
			if (id !== undefined) addTo(files, id, path);
		}
	}
	return files;
}

/** It tells of the grouping itself, and so cannot outlast it. */
export function tellsOfGrouping({ id }: Passage, { same }: Regrouping): boolean {
	return id === OVERVIEW || (parseId(id).type === 'module' && !same.includes(id));
}

/** Prose that was current stays so, whatever has become of the modules that it builds on or names. */
export function carryProse(
	pages: Page[],
	regrouping: Regrouping,
	{ wiki, noteIndex, prose }: Pick<Project, 'wiki' | 'noteIndex' | 'prose'>,
): void {
	const [isSameCode, same] = [sameCode({ wiki, noteIndex }), new Set(regrouping.same)];
	for (const { id, passages } of pages.filter((page) => !wasStale(noteIndex.notes.get(page.id)))) {
		for (const passage of passages) {
			const before = prose.get(passage.id)?.stamp.inputs;
			if (!before) continue;
			const kept = Object.entries(before).filter(([key]) => {
				const [, kind, module = ''] = /^(summary|cite):(module:.*)/s.exec(key) ?? [];
				return !kind || (kind === 'cite' ? wiki.modules.get(module) : same.has(module));
			});
			const inputs = Object.fromEntries(kept);
			for (const own of passage.buildsOn ?? []) inputs[`summary:${own}`] ??= PENDING;
			const module = wiki.modules.get(id);
			const isOfModules =
				id === ARCHITECTURE || JSON.stringify([passage.id, passage.subject]).includes(moduleId(''));
			const isCurrent = module ? module.files.every(({ path }) => isSameCode(path)) : isSameCode();
			if (isOfModules && isCurrent) inputs.subject = subjectHash(passage);
			prose.upgrade(passage.id, inputs);
		}
	}
}

/** Carried prose takes each summary that it waits for as its own once that is written, and follows it from then on. */
export function adoptSummaries(
	pages: Page[],
	{ prose, staleness }: Pick<Project, 'prose' | 'staleness'>,
): void {
	const passages = new Map(pages.flatMap((page) => page.passages.map((passage) => [passage.id, passage])));
	const isWritten = (id: string): boolean => {
		const passage = passages.get(id);
		return passage !== undefined && !staleness.isStale(passage) && (passage.buildsOn ?? []).every(isWritten);
	};
	for (const passage of passages.values()) {
		const inputs = prose.get(passage.id)?.stamp.inputs ?? {};
		const adopted = Object.keys(inputs)
			.filter((key) => inputs[key] === PENDING && isWritten(key.slice(key.indexOf(':') + 1)))
			.map((key) => [key, staleness.valueOf(key, passage)] as const);
		if (adopted.length > 0) prose.complete(passage.id, Object.fromEntries(adopted));
	}
}

export const regroupingUnderWay = (state: State) => state.read<Regrouping>(UNDER_WAY);

export async function rememberRegrouping(state: State, regrouping?: Regrouping): Promise<void> {
	if (regrouping) await state.write(UNDER_WAY, regrouping);
	else if (await regroupingUnderWay(state)) await state.remove(UNDER_WAY);
}
