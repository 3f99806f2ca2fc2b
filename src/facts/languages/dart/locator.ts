import { parseDocument } from 'yaml';
import type { Outline } from '../../outline/outline';
import { folderOf, foldersAbove, pathFrom } from '../folders';
import type { Located, Locator, OutlinedFile, Sources } from '../language';
import { bindingsOf, PART } from './directives';

/** A library and its parts are one space. `package:name/` is the `lib` beside the pubspec of that name. */
export async function dartLocator(sources: Sources): Promise<Locator> {
	const { files, paths } = sources;
	const packages = new Map<string, string[]>();
	for (const path of paths) {
		if (!/(^|\/)pubspec\.yaml$/.test(path)) continue;
		const name = parseDocument((await sources.read(path)) ?? '').get('name');
		if (typeof name === 'string') packages.set(name, [...(packages.get(name) ?? []), folderOf(path)]);
	}

	function locate(specifier: string, from: string): Located {
		const [, scheme, name = '', rest = ''] = /^(dart|package):([^/]+)(.*)/.exec(specifier) ?? [];
		if (scheme === 'dart') return { package: specifier, builtIn: true };
		const homes = scheme ? packages.get(name) : undefined;
		if (scheme && !homes) return { package: name };
		const home = homes && (foldersAbove(from).find((folder) => homes.includes(folder)) ?? homes[0]);
		const path = home === undefined ? pathFrom(folderOf(from), specifier) : pathFrom(home, `lib${rest}`);
		return paths.has(path) ? { path } : {};
	}

	const libraries = new Map<string | undefined, OutlinedFile>();
	for (const file of files) {
		for (const { specifier, form } of file.outline.imports) {
			if (form === PART) libraries.set(locate(specifier, file.path).path, file);
		}
	}

	return {
		spaceOf: ({ path }) => libraries.get(path)?.path ?? path,
		complete: ({ path, outline }) => asPartOf(libraries.get(path), outline),
		locate: ({ specifier, isHidden }, { path }) =>
			locate(specifier, (isHidden && libraries.get(path)?.path) || path),
	};
}

/** A part sees what its library imports. */
function asPartOf(library: OutlinedFile | undefined, outline: Outline): Outline {
	if (!library) return outline;
	const imports = [...outline.imports];
	const bindings = [...outline.bindings];
	for (const entry of library.outline.imports) {
		bindings.push(...bindingsOf(entry, ['import', imports.push({ ...entry, isHidden: true }) - 1]));
	}
	return { ...outline, imports, bindings };
}
