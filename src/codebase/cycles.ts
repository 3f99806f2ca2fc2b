import { unique } from '../base/collections';
import { memoizeWeakly } from '../base/memoize';
import { folderOf } from '../base/vault-path';
import type { Facts, FileFacts, ImportFacts } from '../facts/facts';
import { cycles } from './graph';

/** An import loads a file. Go, Rust and Swift are in neither list: they compile a package as one, and forbid cycles between packages. */
const LOADS_FILES = new Set([
	'typescript',
	'javascript',
	'vue',
	'svelte',
	'astro',
	'python',
	'ruby',
	'dart',
	'c',
	'cpp',
]);
/** The files of one package need no import of each other. */
const HAS_PACKAGES = new Set(['java', 'kotlin', 'csharp', 'php']);
const DECLARATIONS = /\.(d\.[cm]?ts|pyi)$/;

type FileAt = (path: string) => FileFacts | undefined;

/** Each set of files that import each other at run time, sorted. */
export function importCycles({ files }: Pick<Facts, 'files'>): string[][] {
	return unique(cyclesByFile(files).values()).sort(([one = ''], [other = '']) => (one < other ? -1 : 1));
}

/** For each file in a cycle, all the files of that cycle. */
export function cyclesByFile(files: FileFacts[]): Map<string, string[]> {
	const byPath = new Map(files.map((file) => [file.path, file]));
	const loaded = (file: FileFacts) =>
		loadingImports(file, (path) => byPath.get(path)).flatMap(({ path }) => path ?? []);
	return cycles(new Map(files.map((file) => [file.path, loaded(file)])));
}

/** The imports that can be part of a cycle: written, of code, and run when the file is loaded. */
export function loadingImports({ path: from, language, imports }: FileFacts, fileAt: FileAt): ImportFacts[] {
	if (DECLARATIONS.test(from) || !(LOADS_FILES.has(language) || HAS_PACKAGES.has(language))) return [];
	return imports.filter((entry) => {
		const { path, typeOnly, deferred, implicit, names } = entry;
		if (path === undefined || typeOnly || deferred || implicit) return false;
		// PHP's `require` takes no names.
		if (HAS_PACKAGES.has(language))
			return folderOf(path) !== folderOf(from) || (language === 'php' && names.length === 0);
		// In a TypeScript file, how the names are used has told already.
		return (language === 'typescript' && !entry.passesOn) || !takesOnlyTypes(entry, path, fileAt);
	});
}

/** TypeScript drops `export { Shape } from` too, and only the other file tells that it is a type. */
function takesOnlyTypes({ names, declaredIn = [] }: ImportFacts, path: string, fileAt: FileAt): boolean {
	const files = [path, ...declaredIn].flatMap((one) => fileAt(one) ?? []);
	if (names.length === 0 || files[0]?.language !== 'typescript') return false;
	const types = files.map(typeNames);
	return names.every((name) => types.some((own) => own.has(name)));
}

const typeNames = memoizeWeakly(
	({ symbols }: FileFacts) =>
		new Set(symbols.filter(({ kind }) => kind === 'interface' || kind === 'type').map(({ name }) => name)),
);
