import { addTo } from '../../../base/collections';
import { nameOf } from '../../../base/vault-path';
import { folderOf, foldersAbove, pathFrom } from '../folders';
import type { Located, Locator, Sources } from '../language';
import { STANDARD_LIBRARY } from './standard-library';

const PACKAGE_FILE = /(^|\/)__init__\.pyi?$/;
const ENDINGS = ['/__init__.py', '.py', '/__init__.pyi', '.pyi', '.pyx'];

/** Finds modules as the interpreter would, with each folder that could be on its path. */
export function pythonLocator({ name, paths, files }: Sources): Locator {
	const folders = new Set(files.flatMap(({ path }) => foldersAbove(path)));
	const isPackage = (folder: string) =>
		['__init__.py', '__init__.pyi'].some((file) => paths.has(pathFrom(folder, file)));
	const fileAt = (stem: string) =>
		ENDINGS.map((ending) => (stem ? stem + ending : ending.slice(1))).find((path) => paths.has(path));
	/** A folder with no `__init__.py` is a namespace package. */
	const moduleAt = (stem: string) => fileAt(stem) ?? (folders.has(stem) ? stem : undefined);

	const ownName = name.replace(/^.*--/, '').replaceAll('-', '_');
	const topOf = (specifier: string) => specifier.split('.', 1)[0] ?? '';
	const importsItself = files.some(({ outline }) =>
		outline.imports.some(({ specifier }) => topOf(specifier) === ownName),
	);
	const rootIsPackage =
		importsItself &&
		!fileAt(ownName) &&
		!folders.has(`src/${ownName}`) &&
		(isPackage('') || !folders.has(ownName));

	/** For each top-level package, the folders that hold one of that name. */
	const homes = new Map<string, string[]>();
	for (const folder of folders) {
		if (!folder || !isPackage(folder) || foldersAbove(folder).some((above) => above && isPackage(above)))
			continue;
		addTo(homes, nameOf(folder), folderOf(folder));
	}

	function absolute(specifier: string, from: string): Located {
		const [top = '', ...rest] = specifier.split('.');
		const stem = specifier.replaceAll('.', '/');
		if (top === ownName && rootIsPackage) {
			const path = moduleAt(rest.join('/'));
			if (path !== undefined) return { path };
		}
		const near = foldersAbove(from)
			.filter((folder) => !isPackage(folder))
			.flatMap((folder) => [folder, pathFrom(folder, 'src'), pathFrom(folder, 'lib')])
			.filter((folder) => folders.has(folder) && !isPackage(folder));
		const builtIn = STANDARD_LIBRARY.has(top);
		// A stray `__init__.py` in the root does not stop scripts there from importing their neighbours.
		const far = builtIn || (rootIsPackage && isPackage('')) ? [] : [...(homes.get(top) ?? []), '', 'src'];
		const roots = [...near, ...far];
		for (const find of builtIn ? [fileAt] : [fileAt, moduleAt]) {
			for (const root of roots) {
				const path = find(pathFrom(root, stem));
				if (path !== undefined && (path !== from || PACKAGE_FILE.test(from))) return { path };
			}
		}
		const isOwn =
			(top === ownName && rootIsPackage && isPackage('')) ||
			near.some((root) => isPackage(pathFrom(root, top)));
		return isOwn ? {} : { package: top, builtIn };
	}

	return {
		locate({ specifier }, { path: from }) {
			const dots = /^\.*/.exec(specifier)?.[0].length ?? 0;
			if (dots === 0) return absolute(specifier, from);
			const relative = '../'.repeat(dots - 1) + specifier.slice(dots).replaceAll('.', '/');
			return { path: moduleAt(pathFrom(folderOf(from), relative)) };
		},
		submodule(path, member) {
			const folder = PACKAGE_FILE.test(path) ? folderOf(path) : path;
			return folders.has(folder) ? moduleAt(pathFrom(folder, member)) : undefined;
		},
	};
}
