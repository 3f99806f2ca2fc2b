import { parseDocument, type Document } from 'yaml';
import { addTo } from '../../../base/collections';
import type { Outline } from '../../outline/outline';
import { folderOf, foldersAbove, pathFrom } from '../folders';
import type { Language, Located, Locator, OutlinedFile, Sources } from '../language';
import { words } from '../words';
import { bindingsOf, PART } from './directives';

const SECTIONS = ['dependency_overrides', 'dependencies', 'dev_dependencies'];

export const dart: Language = {
	locator: dartLocator,
	exposes: 'symbols',
	implicitThis: true,
	library: {
		wrappers: ['FutureOr'],
		methods: {
			element: words('firstWhere lastWhere singleWhere elementAt removeAt removeLast putIfAbsent'),
			same: ['where', 'toList', 'toSet', 'skip', 'take', 'sublist'],
			mapped: ['map', 'then'],
		},
	},
};

/** A library and its parts are one space. `package:name/` is the `lib` beside the pubspec of that name. */
async function dartLocator(sources: Sources): Promise<Locator> {
	const { files, paths } = sources;
	const packages = new Map<string, string[]>();
	const pubspecs = new Map<string, Document>();
	for (const path of paths) {
		if (!/(^|\/)pubspec\.yaml$/.test(path)) continue;
		const pubspec = parseDocument(await sources.read(path));
		const name = pubspec.get('name');
		pubspecs.set(folderOf(path), pubspec);
		if (typeof name === 'string') addTo(packages, name, folderOf(path));
	}

	/** Of several packages with one name: the importer's own, or the one that its pubspec gives the path of. */
	function homeOf(name: string, homes: string[], from: string): string | undefined {
		const candidates = foldersAbove(from).flatMap((folder) => {
			const given = SECTIONS.map((section) => pubspecs.get(folder)?.getIn([section, name, 'path']));
			return [folder, ...given.flatMap((path) => (typeof path === 'string' ? pathFrom(folder, path) : []))];
		});
		return candidates.find((folder) => homes.includes(folder)) ?? homes[0];
	}

	function locate(specifier: string, from: string): Located {
		const [, scheme, name = '', rest = ''] = /^(dart|package):([^/]+)(.*)/.exec(specifier) ?? [];
		if (scheme === 'dart') return { package: specifier, builtIn: true };
		const homes = scheme ? packages.get(name) : undefined;
		if (scheme && !homes) return { package: name };
		const home = homes && homeOf(name, homes, from);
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
