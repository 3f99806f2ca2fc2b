import { addTo, groupBy } from '../../../base/collections';
import { memoize } from '../../../base/memoize';
import type { Outline, OutlineImport, OutlineSymbol } from '../../outline/outline';
import type { Located, OutlinedFile } from '../language';
import type { ModuleTree } from './module-tree';

/** A file's module, or with `name` a `mod name { … }` in it. */
interface Module {
	path: string;
	name: string;
}

type Item = Module & { symbol?: OutlineSymbol };
type Locate = (segments: string[], from: OutlinedFile) => Located;

const parentOf = (name: string) => name.slice(0, Math.max(0, name.lastIndexOf('.')));
const lastOf = (name: string) => name.slice(name.lastIndexOf('.') + 1).replace(/!$/, '');
const isModule = ({ symbol }: Item) => !symbol || symbol.kind === 'namespace';
const isOffered = ({ visibility, decorators, kind }: OutlineSymbol) =>
	visibility === 'public' && kind !== 'method' && !decorators?.includes('doc(hidden)');

/** What the users of each library can name: the `pub` items that `pub mod` and `pub use` lead to from its first file. */
export class PublicApi {
	private readonly libraries = new Map<OutlineSymbol, string[]>();
	private readonly files: Map<string, OutlinedFile>;
	private readonly testModules = new Set<string | undefined>();

	private readonly answers = new Map<string, Item[]>();

	constructor(
		files: OutlinedFile[],
		roots: string[],
		private readonly tree: ModuleTree,
		private readonly locate: Locate,
	) {
		this.files = new Map(files.map((file) => [file.path, file]));
		for (const { path, outline } of files) {
			for (const { form, specifier } of outline.imports)
				if (form === 'cfg test') this.testModules.add(tree.child(path, specifier));
		}
		const libraries = new Set(roots);
		for (const root of libraries) this.addLibrary(root);
		// `macro_export` puts a macro at the top of its library, wherever it is written.
		for (const { path, outline } of files) {
			if (!libraries.has(tree.root(path)) || this.isOnlyInTests(path)) continue;
			for (const symbol of outline.symbols)
				if (symbol.name.endsWith('!') && isOffered(symbol)) this.add(symbol, tree.root(path));
		}
	}

	/** The file's outline, with what only the modules above it can tell. */
	complete({ path, outline }: OutlinedFile): Outline {
		const isOnlyInTests = this.isOnlyInTests(path);
		const symbols = outline.symbols.map((symbol): OutlineSymbol => {
			if (isOnlyInTests && symbol.visibility === 'public') return { ...symbol, visibility: 'internal' };
			const exportedFrom = this.libraries.get(symbol);
			return exportedFrom ? { ...symbol, exportedFrom } : symbol;
		});
		return { ...outline, symbols };
	}

	private isOnlyInTests(path: string | undefined): boolean {
		return path !== undefined && (this.testModules.has(path) || this.isOnlyInTests(this.tree.parent(path)));
	}

	private add(symbol: OutlineSymbol, root: string): void {
		if (!this.libraries.get(symbol)?.includes(root)) addTo(this.libraries, symbol, root);
	}

	private addLibrary(root: string): void {
		const modules = new Map<string, Module>([[`${root} `, { path: root, name: '' }]]);
		for (const { path, name } of modules.values()) {
			const { symbols, offers } = this.contentsOf(path);
			const items = [
				...(symbols.get(name) ?? []).filter(isOffered).map((symbol) => ({ path, name: symbol.name, symbol })),
				...(offers.get(name) ?? []).flatMap((entry) => this.follow(entry, path)),
			];
			for (const item of items) {
				if (isModule(item)) modules.set(`${item.path} ${item.name}`, item);
				else if (item.symbol) this.add(item.symbol, root);
			}
		}
	}

	/** A file's symbols and its `pub mod` and `pub use`, by the inline module that they are in. */
	private readonly contentsOf = memoize((path) => {
		const { symbols = [], imports = [] } = this.files.get(path)?.outline ?? {};
		const offers = imports.filter(({ form }) => form?.startsWith('pub '));
		return {
			symbols: groupBy(symbols, ({ name }) => parentOf(name)),
			offers: groupBy(offers, ({ specifier }) => parentOf(specifier)),
			symbolsByName: groupBy(symbols, ({ name }) => name.replace(/!$/, '')),
			offersByName: groupBy(offers, ({ specifier }) => specifier),
		};
	});

	/** What a `pub mod` or a `pub use` names. For a glob, that is the module. */
	private follow({ names, form, specifier }: OutlineImport, from: string): Item[] {
		const file = this.files.get(from);
		if (!file) return [];
		const isWhole = form === 'pub module' || lastOf(specifier) === '*' || names.length === 1;
		const { path, name } = this.locate(isWhole ? names : names.slice(0, -1), file);
		if (path === undefined) return [];
		const inside = (modules: Item[], segment: string, seesPrivate: boolean) =>
			modules.filter(isModule).flatMap((module) => this.lookUp(module, segment, seesPrivate));
		const modules = (name?.split('.') ?? [])
			.reduce((found, segment) => inside(found, segment, true), [{ path, name: '' }] as Item[])
			.filter(isModule);
		return isWhole ? modules : inside(modules, names.at(-1) ?? '', false);
	}

	private lookUp({ path, name: module }: Module, segment: string, seesPrivate: boolean): Item[] {
		const name = module ? `${module}.${segment}` : segment;
		const key = `${path} ${name} ${seesPrivate}`;
		const known = this.answers.get(key);
		if (known) return known;
		// Globs may lead in a circle.
		this.answers.set(key, []);
		const { symbolsByName, offersByName } = this.contentsOf(path);
		const offered = (as: string) => (offersByName.get(as) ?? []).flatMap((entry) => this.follow(entry, path));
		const child = seesPrivate ? this.tree.child(path, name.replaceAll('.', '::')) : undefined;
		const own = [
			...(child === undefined ? [] : [{ path: child, name: '' }]),
			...(symbolsByName.get(name) ?? [])
				.filter((symbol) => seesPrivate || isOffered(symbol))
				.map((symbol) => ({ path, name, symbol })),
			...offered(name),
		];
		const found =
			own.length > 0
				? own
				: offered(module ? `${module}.*` : '*').flatMap((inner) => this.lookUp(inner, segment, false));
		this.answers.set(key, found);
		return found;
	}
}
