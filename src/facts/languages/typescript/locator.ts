import { findMap } from '../../../base/collections';
import { isTestFile } from '../../files/test-files';
import { folderOf, foldersAbove, nearestFolder, pathFrom } from '../folders';
import type { Language, Located, Locator, OutlinedFile, Sources } from '../language';
import { words } from '../words';
import { readAliases } from './aliases/aliases';
import { entriesOf, linkedPackage, mapped, readPackages, splitSpecifier, type Package } from './packages';
import { asRecord, configPath, readConfigs } from './tsconfig';

const NODE_MODULES = new Set(
	words(`assert async_hooks buffer child_process cluster console constants crypto dgram diagnostics_channel dns domain
	events fs http http2 https inspector module net os path perf_hooks process punycode querystring readline repl
	stream string_decoder timers tls trace_events tty url util v8 vm wasi worker_threads zlib`),
);
const TYPED_FIRST = [
	'.ts',
	'.tsx',
	'.d.ts',
	'.js',
	'.jsx',
	'.mjs',
	'.cjs',
	'.mts',
	'.cts',
	'.vue',
	'.svelte',
];
const PLAIN_FIRST = ['.js', '.jsx', ...TYPED_FIRST];
const BUILD_FOLDER = /^(dist|lib|build|out|esm|cjs)(\/(esm|cjs|es|types|src))?(?=\/|$)/;

/** A polyfill or a declaration of these adds to what the runtime has. */
const RUNTIME = new Set(
	words(`Array Date Error Event Function JSON Map Math Node Number Object Promise RegExp Request Response Set String
	Symbol URL Window console document fetch global globalThis module process require self setTimeout window`),
);

export const typescript: Language = {
	locator: typescriptLocator,
	exposes: 'exports',
	library: {
		wrappers: words('Readonly Partial Required NonNullable Pick Omit Exclude Extract NoInfer'),
		commonMethods: new Set(
			words(`add apply bind call catch clear concat delete emit entries every exec filter find forEach get has includes
			indexOf join keys map match on pop push reduce replace set shift slice some sort split test then toString
			trim values`),
		),
		record: 'Record',
		holders: ['Generator', 'AsyncGenerator', 'Iterator', 'Iterable', 'IterableIterator'],
		methods: {
			element: ['get', 'at', 'find', 'findLast', 'pop', 'shift', 'deref'],
			same: words('filter slice splice sort toSorted reverse toReversed concat catch finally'),
			values: ['values'],
			keys: ['keys'],
			entries: ['entries'],
			mapped: ['map', 'then'],
		},
	},
};

/** Finds modules as the TypeScript compiler, Node and the usual bundlers do. */
async function typescriptLocator(sources: Sources): Promise<Locator> {
	const packages = await readPackages(sources);
	const configs = await readConfigs(sources, (specifier) => {
		const [name, subpath] = splitSpecifier(specifier);
		const found = packages.byName.get(name);
		return found && pathFrom(found.folder, subpath);
	});

	const aliased = await readAliases(sources, packages.byFolder);

	function fileAt(path: string, from: string, isFolder = false): string | undefined {
		const isTyped = !/\.[cm]?jsx?$/.test(from);
		const endings = isTyped ? TYPED_FIRST : PLAIN_FIRST;
		const [, stem, variant = ''] = /^(.*)\.([cm]?)jsx?$/.exec(path) ?? [];
		const compiledFrom = stem === undefined ? [] : [`${stem}.${variant}ts`, `${stem}.tsx`];
		const asFile = [
			...(isTyped ? [...compiledFrom, path] : [path, ...compiledFrom]),
			...endings.map((ending) => path + ending),
		];
		if (stem !== undefined) asFile.push(`${stem}.jsx`, `${stem}.d.${variant}ts`);
		const exists = (file: string) => sources.paths.has(file);
		return (
			(isFolder ? undefined : asFile.find(exists)) ??
			endings.map((ending) => pathFrom(path, `index${ending}`)).find(exists)
		);
	}

	function firstFile(paths: string[], from: string): string | undefined {
		for (const path of paths) {
			const file = fileAt(path, from);
			if (file !== undefined) return file;
		}
		return undefined;
	}

	/** A manifest names built files, which are found by the source that they are built from. */
	function inPackage({ folder }: Package, entries: string[], from: string): string | undefined {
		const { outDir, rootDir = pathFrom(folder, 'src') } = configs.get(folder)?.[0] ?? {};
		const candidates = entries.flatMap((entry) => {
			const path = pathFrom(folder, entry);
			const stem = pathFrom('', entry).replace(/(\.d)?\.[cm]?[jt]s$/, '');
			const configured =
				outDir && path.startsWith(`${outDir}/`)
					? [pathFrom(rootDir, pathFrom(folder, stem).slice(outDir.length))]
					: [];
			const usual = BUILD_FOLDER.test(stem)
				? ['src', '.'].map((source) => pathFrom(folder, stem.replace(BUILD_FOLDER, source)))
				: [];
			return sources.paths.has(path) && !path.endsWith('.d.ts') && !stem.startsWith('dist/')
				? [path]
				: [...configured, ...usual, path];
		});
		return firstFile(candidates, from);
	}

	function relative(specifier: string, from: string): string | undefined {
		const path = pathFrom(folderOf(from), specifier);
		const inner = packages.byFolder.get(path);
		const file =
			fileAt(path, from, /(^|\/)\.{0,2}$/.test(specifier)) ??
			(inner && inPackage(inner, entriesOf(inner, '.'), from));
		if (file !== undefined) return file;
		const roots = foldersAbove(from).flatMap((folder) => configs.get(folder)?.[0]?.rootDirs ?? []);
		const own = roots.find((root) => path.startsWith(`${root}/`));
		return own === undefined
			? undefined
			: firstFile(
					roots.map((root) => pathFrom(root, path.slice(own.length))),
					from,
				);
	}

	function configured(specifier: string, from: string): string | undefined {
		const leaf = nearestFolder(from, configs);
		const candidates = (configs.get(leaf) ?? []).flatMap(({ baseUrl, paths }) => [
			...mapped(paths?.patterns ?? {}, specifier).map((target) =>
				configPath(target, baseUrl ?? paths?.folder ?? '', leaf),
			),
			...(baseUrl === undefined ? [] : [pathFrom(baseUrl, specifier)]),
		]);
		// A file named after the package that it wraps does not import itself.
		return firstFile(
			[...candidates, ...aliased(specifier, from)].filter((path) => fileAt(path, from) !== from),
			from,
		);
	}

	function bare(specifier: string, from: string): Located {
		const around = foldersAbove(from).flatMap((folder) => packages.byFolder.get(folder) ?? []);
		for (const found of around) {
			const path = inPackage(found, mapped(asRecord(found.manifest.imports), specifier), from);
			if (path !== undefined) return { path };
		}
		// Aliases that frameworks set up by themselves.
		const [, alias, rest = ''] = /^([@~]|\$lib)(?:\/(.*))?$/.exec(specifier) ?? [];
		if (alias) {
			const folders = alias === '$lib' ? ['src/lib'] : ['src', 'app', '.'];
			return {
				path: firstFile(
					folders.map((folder) => pathFrom(around[0]?.folder ?? '', `${folder}/${rest}`)),
					from,
				),
			};
		}
		const [name, subpath] = splitSpecifier(specifier.replace(/^(npm|jsr):/, ''));
		if (/^(node|bun):/.test(name) || NODE_MODULES.has(name))
			return { package: name.replace(/^node:/, ''), builtIn: true };
		const own = findMap(around, (found) => linkedPackage(found, name, packages)) ?? packages.byName.get(name);
		const path = own && inPackage(own, entriesOf(own, subpath), from);
		if (path !== undefined) return { path };
		return /^[#/$]|:/.test(name) || name === '' ? {} : { package: name.replace(/(?<=.)@.*/, '') };
	}

	return {
		ambient: globalsOf(sources.files),
		locate(entry, { path: from }) {
			const specifier = entry.specifier.replace(/\?.*/, '');
			if (/^\.\.?(\/|$)/.test(specifier)) return { path: relative(specifier, from) };
			const path = configured(specifier, from);
			return path === undefined ? bare(specifier, from) : { path };
		},
	};
}

/** Scripts, which neither import nor export, see each other's names. Every file sees those of a declaration file. */
function globalsOf(files: OutlinedFile[]): Locator['ambient'] {
	/** Null where several files give the name. */
	const givers = new Map<string, string | null>();
	for (const { path, outline } of files.filter((file) => isScript(file) && !isTestFile(file.path))) {
		for (const { name, meaning } of outline.symbols) {
			if (meaning.isUnnamed || meaning.isFileLocal || name.includes('.') || RUNTIME.has(name)) continue;
			givers.set(name, givers.has(name) ? null : path);
		}
	}
	return (name, from) => {
		const path = givers.get(name);
		return path && (path.endsWith('.d.ts') || isScript(from)) ? path : undefined;
	};
}

function isScript({ path, outline }: OutlinedFile): boolean {
	return outline.imports.length === 0 && outline.exports.length === 0 && /\.(js|d\.ts)$/.test(path);
}
