import { parseXml, XmlElement } from '@rgrove/parse-xml';
import type { Outline, OutlineImport } from '../../outline/outline';
import { folderOf, nearestFolder } from '../folders';
import type { Language, Locator, Sources } from '../language';
import { words } from '../words';

const SPACE = '(csharp)';
/** Projects often add to these namespaces, which stay a library's all the same. */
const PLATFORM = /^(System|Microsoft\.(Extensions|AspNetCore|EntityFrameworkCore|Win32|CodeAnalysis))(\.|$)/;
const BUILT_IN = /^(System|Microsoft\.(Win32|CSharp|VisualBasic))(\.|$)/;

interface GlobalUsing {
	specifier: string;
	alias?: string;
}

export const csharp: Language = {
	locator: csharpLocator,
	exposes: 'symbols',
	implicitThis: true,
	virtualWords: /\boverride\s/,
	library: {
		wrappers: ['Nullable', 'Expression'],
		methods: {
			element: words(
				'First FirstOrDefault Single SingleOrDefault Last LastOrDefault ElementAt Find Peek Pop Dequeue GetValueOrDefault GetOrAdd',
			),
			same: words(
				'Where OrderBy OrderByDescending ThenBy Skip Take Distinct Concat Reverse ToList ToArray AsEnumerable ConfigureAwait',
			),
			mapped: ['Select'],
		},
	},
};

/** All projects share their namespaces. A global using holds in the folder of its project. */
async function csharpLocator(sources: Sources): Promise<Locator> {
	const { files, paths } = sources;
	const symbols = files.flatMap(({ outline }) => outline.symbols);
	const declared = new Set(
		symbols.map(({ name, meaning }) => (meaning.namespace ? `${meaning.namespace}.${name}` : name)),
	);
	for (const namespace of new Set(symbols.map(({ meaning }) => meaning.namespace))) {
		if (namespace)
			for (const name of PLATFORM.test(namespace) ? [namespace] : outward(namespace)) declared.add(name);
	}

	const usings = new Map<string, GlobalUsing[]>();
	const referenced = new Set<string | undefined>();
	for (const path of paths) {
		if (!path.endsWith('.csproj')) continue;
		const items = itemsIn(await sources.read(path));
		usings.set(folderOf(path), items.flatMap(usingOf));
		for (const { name, attributes } of items)
			if (name === 'PackageReference') referenced.add(attributes.Include);
	}
	if (!usings.has('')) usings.set('', []);
	const usingsOf = (path: string) => usings.get(nearestFolder(path, usings)) ?? [];
	for (const { path, outline } of files) {
		for (const { specifier, form } of outline.imports) {
			if (form) usingsOf(path).push({ specifier, alias: form.split(' ')[1] });
		}
	}

	return {
		spaceOf: () => SPACE,
		complete: ({ path, outline }) => withUsings(outline, usingsOf(path)),
		locate({ specifier }, { outline }) {
			// Inside a namespace, a using may leave out what it shares with it.
			const candidates = [specifier, ...outward(outline.namespace).map((outer) => `${outer}.${specifier}`)];
			const isLibrary = PLATFORM.test(specifier) || referenced.has(specifier);
			const name = candidates.slice(0, isLibrary ? 1 : undefined).find((one) => declared.has(one));
			if (name !== undefined && !isLibrary) return { space: SPACE, name };
			const outside = { package: packageOf(specifier), builtIn: BUILT_IN.test(specifier) };
			return name === undefined ? outside : { space: SPACE, name, ...outside };
		},
	};
}

function packageOf(specifier: string): string {
	return specifier.split('.', /^Microsoft\.(Extensions|AspNetCore)\./.test(specifier) ? 3 : 2).join('.');
}

/** A namespace and those around it. */
function outward(namespace: string | undefined): string[] {
	const parts = namespace?.split('.') ?? [];
	return parts.map((_, index) => parts.slice(0, parts.length - index).join('.'));
}

function withUsings(outline: Outline, usings: GlobalUsing[]): Outline {
	const imports: OutlineImport[] = [...outline.imports];
	const bindings = [...outline.bindings];
	for (const { specifier, alias } of usings) {
		const index = imports.push({ specifier, line: 1, names: [], opens: !alias, isHidden: true }) - 1;
		if (alias) bindings.push([alias, ['import', index]]);
	}
	return { ...outline, imports, bindings };
}

function usingOf({ name, attributes: { Include, Alias } }: XmlElement): GlobalUsing[] {
	return name === 'Using' && Include ? [{ specifier: Include, alias: Alias }] : [];
}

function itemsIn(project: string): XmlElement[] {
	const elements = (parent: XmlElement | null) =>
		parent?.children.filter((child) => child instanceof XmlElement) ?? [];
	try {
		return elements(parseXml(project).root).flatMap(elements);
	} catch {
		// Reading the manifests warns of it.
		return [];
	}
}
