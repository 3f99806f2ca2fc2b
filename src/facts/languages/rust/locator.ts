import { addTo } from '../../../base/collections';
import { nearestFolder } from '../folders';
import type { Language, Located, Locator, OutlinedFile, Sources } from '../language';
import { words } from '../words';
import { readPackages } from './crates';
import { ModuleTree } from './module-tree';
import { isCapitalised } from './paths';
import { PublicApi } from './public-api';

const BUILT_IN = new Set(['std', 'core', 'alloc', 'proc_macro']);

export const rust: Language = {
	locator: rustLocator,
	exposes: 'everything',
	// An `Option`, a `Result` and a lock count as collections of one.
	library: {
		wrappers: words(
			'Box Rc Arc Pin Cow Ref RefMut MutexGuard RwLockReadGuard RwLockWriteGuard Lazy LazyLock',
		),
		commonMethods: new Set(
			words(`as_bytes as_mut as_ref as_str clear clone cmp collect contains count default deref eq extend fmt from get hash
			insert into into_iter is_empty iter join len map next parse pop push read remove take to_string unwrap
			write filter`),
		),
		holders: words('Result HashSet'),
		methods: {
			element: words('unwrap expect unwrap_or unwrap_or_else unwrap_or_default borrow borrow_mut or_default'),
			same: words(`iter iter_mut into_iter drain as_ref as_mut as_deref as_deref_mut as_slice cloned copied
				filter rev skip take peekable chain collect to_vec ok ok_or ok_or_else or or_else map_err context
				with_context lock read write next peek find first last last_mut pop pop_front pop_back`),
			values: words('get get_mut values values_mut into_values entry'),
			keys: ['keys'],
			mapped: ['map'],
		},
	},
};

/** Finds modules as Cargo and the compiler would. An import's `form` is its path from the file's top level. */
async function rustLocator(sources: Sources): Promise<Locator> {
	const packages = await readPackages(sources);
	const tree = new ModuleTree(sources, new Set([...packages.values()].flatMap(({ roots }) => roots)));
	const cratesSeenFrom = (path: string) => packages.get(nearestFolder(path, packages))?.crates;

	const findMacro = macroFinder(sources, tree);

	/** Goes down through files as far as the path names them. */
	function walk(start: string | undefined, segments: string[]): Located {
		let [path, rest] = [start, [] as string[]];
		for (const segment of segments) {
			if (path === undefined) break;
			rest.push(segment);
			const next = segment === 'super' ? tree.parent(path) : tree.child(path, rest.join('::'));
			if (next !== undefined || segment === 'super') [path, rest] = [next, []];
		}
		return { path, name: rest.join('.') || undefined };
	}

	function locatePath(segments: string[], { path, outline }: OutlinedFile): Located {
		const [head = '', ...rest] = segments;
		if (head === 'crate') return walk(tree.root(path), rest);
		if (head === 'self') return walk(path, rest);
		if (head === 'super' || isCapitalised(head) || tree.child(path, head)) return walk(path, segments);
		const crate = cratesSeenFrom(path)?.get(head);
		if (crate) return walk(crate, rest);
		const outside = { package: head, builtIn: BUILT_IN.has(head) };
		if (crate === null || outside.builtIn) return outside;
		// Before the 2018 edition, a path in `use` began at the crate's root.
		if (tree.child(tree.root(path), head)) return walk(tree.root(path), segments);
		const mayBeOpened = outline.imports.some(({ opens }) => opens);
		return mayBeOpened ? { ...walk(path, segments), ...outside } : outside;
	}

	const libraries =
		packages.size > 0
			? [...packages.values()].flatMap(({ roots }) => roots.slice(0, 1))
			: ['src/lib.rs', 'lib.rs'];
	const api = new PublicApi(sources.files, libraries, tree, locatePath);

	return {
		complete: (file) => api.complete(file),
		locate(entry, from) {
			const { specifier, form = '' } = entry;
			if (form === 'cfg test' || form.startsWith('pub ')) return undefined;
			if (form.startsWith('mod ')) return { path: tree.declared(entry, from.path) };
			if (!form.startsWith('macro')) return locatePath(form.split('::'), from);
			const segments = specifier.split('::');
			const name = segments.pop() ?? '';
			const module = segments.length > 0 ? locatePath(segments, from).path : from.path;
			return module === undefined ? undefined : findMacro(name, module, segments.length > 0);
		},
		submodule: (path, name) => tree.child(path, name),
	};
}

/** A macro is seen in its module and those below. `macro_use`, `macro_export` or a path takes it further. */
function macroFinder({ files }: Sources, tree: ModuleTree) {
	const shared = new Set(
		files.flatMap(({ path, outline }) =>
			outline.imports.flatMap(
				({ form, specifier }) => (form === 'macro use' && tree.child(path, specifier)) || [],
			),
		),
	);
	const macros = new Map<string, { path: string; name: string; isShared: boolean }[]>();
	for (const { path, outline } of files) {
		for (const { name, visibility } of outline.symbols.filter((symbol) => symbol.name.endsWith('!'))) {
			const ownName = name.slice(name.lastIndexOf('.') + 1, -1);
			const isShared = visibility === 'public' || shared.has(path);
			addTo(macros, ownName, { path, name, isShared });
		}
	}

	return (name: string, module: string, hasPath: boolean): Located | undefined => {
		const declared = macros.get(name) ?? [];
		for (let at: string | undefined = module; at !== undefined; at = tree.parent(at)) {
			const near = declared.find(({ path }) => path === at);
			if (near) return near;
		}
		const far = declared.filter(
			({ path, isShared }) => (hasPath || isShared) && tree.root(path) === tree.root(module),
		);
		return far.length === 1 ? far[0] : undefined;
	};
}
