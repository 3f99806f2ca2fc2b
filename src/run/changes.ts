import { fileId, packageId } from '../codebase/ids';
import type { ModuleTree } from '../codebase/modules/module-tree';
import type { Facts, FileFacts } from '../facts/facts';
import { ECOSYSTEMS } from '../facts/project/ecosystems/ecosystems';
import type { Dependency } from '../facts/project/project-facts';
import { Renames } from '../plan/renames';
import {
	type CodeRecord,
	findRenames,
	recordOfFile,
	shortened,
	type SourceChanges,
} from '../plan/source-changes';
import type { NoteIndex } from '../vault/note-index';
import type { State } from '../vault/state';
import { parseId } from '../wiki/ids';
import type { Page } from '../wiki/page';
import type { Wiki } from '../wiki/wiki';
import type { Contents } from './contents';

// How the source differs from what the notes' trailers say of it.

/** Kept while a run is under way, since a note that it has renamed no longer tells. */
const UNDER_WAY = 'renames.jsonl';

/** A file's note stands for that file, a symbol's for that symbol, and a module's for its files with no note. */
export function codeIn(
	page: Page,
	{ codebase, modules }: Wiki,
	contents: Contents,
): CodeRecord[] | undefined {
	const place = codebase.place(page.id);
	if (place) return [place.symbol ? [page.id, shortened(place.symbol.hash)] : recordOfFile(place.file)];
	const unnoted = modules.get(page.id)?.files.filter(({ path }) => !contents.page(fileId(path))) ?? [];
	return unnoted.length > 0 ? unnoted.map(recordOfFile) : undefined;
}

/** By path. A file's own note knows it better than its module's. */
export function recordedIn({ notes }: NoteIndex): Map<string, CodeRecord> {
	const recorded = new Map<string, CodeRecord>();
	for (const { trailer } of notes.values()) {
		for (const record of trailer.code ?? []) {
			const named = parseId(record[0]);
			if (named.type !== 'code' || named.symbol !== undefined) continue;
			if (record[0] === trailer.id || !recorded.has(named.path)) recorded.set(named.path, record);
		}
	}
	return recorded;
}

export async function renamesIn(
	{ files, project }: Facts,
	noteIndex: NoteIndex,
	state: State,
): Promise<Renames> {
	const renames = new Renames();
	const present = new Set(files.map(({ path }) => fileId(path)));
	for (const [from, to] of (await state.read<Renames['entries']>(UNDER_WAY)) ?? []) {
		if (!present.has(from)) renames.add(from, to);
	}
	const recorded = recordedIn(noteIndex.under(renames));
	const isNew = ({ path, isTest }: FileFacts) => !isTest && !recorded.has(path);
	const gone = new Map([...recorded].filter(([, [id]]) => !present.has(id)));
	renames.addFiles(findRenames(gone, files.filter(isNew)));
	addPackageRenames(renames, noteIndex, project.dependencies);
	return renames;
}

/** `Werkzeug` and `werkzeug` are one package on PyPI, and two on npm. */
function addPackageRenames(renames: Renames, { notes }: NoteIndex, dependencies: Dependency[]): void {
	const present = new Set(dependencies.map(({ name }) => name));
	const gone = [...notes.keys()]
		.map(parseId)
		.flatMap((id) => (id.type === 'package' && !present.has(id.name) ? id.name : []));
	for (const former of gone) {
		const now = dependencies.find(({ name, ecosystem }) => {
			const keyOf = ECOSYSTEMS.find((own) => own.name === ecosystem)?.keyOf;
			return keyOf && keyOf(name) === keyOf(former);
		});
		if (now) renames.add(packageId(former), packageId(now.name));
	}
}

/** A locked note is passed over: it would keep its id, and a later run could not tell what became of its folder. */
export function addModuleRenames(renames: Renames, { notes }: NoteIndex, modules: ModuleTree): void {
	const gone = [...notes].flatMap(([id, { isLocked }]) => (isLocked || modules.get(id) ? [] : id));
	renames.addModules(
		gone,
		modules.all.flatMap(({ id }) => (notes.has(id) ? [] : id)),
	);
}

export async function rememberRenames(state: State, { entries }: Renames): Promise<void> {
	if (entries.length > 0) await state.write(UNDER_WAY, entries);
}

export async function forgetRenames(state: State): Promise<void> {
	if (await state.read(UNDER_WAY)) await state.remove(UNDER_WAY);
}

/** Of the files whose notes this run may write. */
export function sourceChanges(
	{ codebase, modules }: Wiki,
	noteIndex: NoteIndex,
	renames: Renames,
	contents: Contents,
): SourceChanges {
	const isOpen = (path: string) =>
		contents.isWritable(contents.page(fileId(path)) ? fileId(path) : (modules.of(path)?.id ?? ''));
	const recorded = recordedIn(noteIndex);
	const files = recorded.size > 0 ? codebase.files.filter(({ path }) => isOpen(path)) : [];
	const pathsOf = (test: (file: FileFacts) => boolean) => files.filter(test).map(({ path }) => path);
	const writable = new Map([...noteIndex.notes].filter(([id]) => contents.isWritable(id)));
	const held = new Set(
		[...writable.values()].flatMap(({ trailer }) => trailer.code?.map(([id]) => id) ?? []),
	);
	return {
		added: pathsOf(({ path }) => !recorded.has(path)),
		changed: pathsOf(({ path, hash }) => recorded.has(path) && recorded.get(path)?.[1] !== shortened(hash)),
		removed: [...recorded.keys()].filter((path) => !modules.of(path) && held.has(fileId(path))).sort(),
		renamed: renames.files.filter(({ to }) => isOpen(to)),
	};
}
