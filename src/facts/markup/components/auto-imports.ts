import { relative } from 'pathe';
import { addTo, findMap } from '../../../base/collections';
import { getOrInsert } from '../../../base/memoize';
import { folderOf, foldersAbove, pathFrom } from '../../languages/folders';
import type { OutlinedFile } from '../../languages/language';
import { member, type Expression } from '../../outline/expression';
import type { Outline } from '../../outline/outline';
import { stemOf } from '../by-name';
import { pascalCase } from '../names';

/** What a build tool imports for the files in a folder, so that they need not. Paths are from the source's root. */
export interface AutoImportRules {
	scope: string;
	components: ComponentFolder[];
	/** Files or folders whose exports are imported. A folder that ends in `/**` counts at any depth. */
	scripts: string[];
	/** Its files see nothing of the scopes around it. */
	isClosed?: boolean;
}

export interface ComponentFolder {
	path: string;
	/** The name of a component, from its path in the folder. */
	nameOf(parts: string[]): string;
}

interface Export {
	path: string;
	name: string;
}

const SCRIPT = /(?<!\.d)\.[cm]?[jt]sx?$/;

/** The names that Nuxt and the unplugin packages import. The first rule that gives a name holds. */
export class AutoImports {
	private readonly scopes = new Map<
		string,
		{ components: Map<string, string>; scripts: Map<string, Export>; isClosed?: boolean }
	>();
	/** The files at any depth of each folder. */
	private readonly below = new Map<string, string[]>();
	private readonly outlines = new Map<string, Outline>();

	constructor(rules: AutoImportRules[], files: OutlinedFile[]) {
		for (const { path, outline } of rules.length > 0 ? files : []) {
			this.outlines.set(path, outline);
			for (const folder of foldersAbove(path)) addTo(this.below, folder, path);
		}
		for (const rule of rules) this.add(rule);
	}

	/** The file of a component, by its name in Pascal case. */
	component(name: string, from: string): string | undefined {
		return findMap(
			this.scopesOf(from),
			({ components }) => components.get(name) ?? components.get(name.replace(/^Lazy/, '')),
		);
	}

	/** A file's outline with the imports that the build adds. */
	complete({ path, outline }: OutlinedFile): Outline {
		const scopes = SCRIPT.test(path) || path.endsWith('.vue') ? this.scopesOf(path) : [];
		if (scopes.length === 0) return outline;
		const imports = [...outline.imports];
		const take = (given: Export | undefined, line: number): Expression => {
			if (!given || given.path === path) return null;
			const specifier = `./${relative(`/${folderOf(path)}`, `/${given.path}`)}`;
			return member(['import', imports.push({ specifier, line, names: [given.name] }) - 1], given.name);
		};
		const script = (name: string) => findMap(scopes, ({ scripts }) => scripts.get(name));
		// Nuxt also offers the same names as the modules `#imports` and `#components`.
		const bindings = outline.bindings.map(([alias, value]): [string, Expression] => {
			const [, module, name] = Array.isArray(value) && value[0] === 'member' ? value : [];
			const entry = Array.isArray(module) && module[0] === 'import' ? imports[module[1]] : undefined;
			if (name === undefined || !entry || !/^#(imports|components)$/.test(entry.specifier))
				return [alias, value];
			const component = entry.specifier === '#components' ? this.component(name, path) : undefined;
			return [
				alias,
				take(component ? { path: component, name: 'default' } : script(name), entry.line) ?? value,
			];
		});
		const own = new Set([...bindings.map(([name]) => name), ...outline.symbols.map(({ name }) => name)]);
		for (const [name, line] of namesUsed(outline)) {
			const value = own.has(name) ? null : take(script(name), line);
			if (value) bindings.push([name, value]);
		}
		return { ...outline, imports, bindings };
	}

	private scopesOf(path: string) {
		const scopes =
			this.scopes.size > 0 ? foldersAbove(path).flatMap((one) => this.scopes.get(one) ?? []) : [];
		return scopes.slice(0, scopes.findIndex(({ isClosed }) => isClosed) + 1 || undefined);
	}

	private add({ scope, components, scripts, isClosed }: AutoImportRules): void {
		const names = getOrInsert(this.scopes, scope, () => ({
			components: new Map(),
			scripts: new Map(),
			isClosed,
		}));
		for (const folder of components) {
			for (const path of this.below.get(folder.path) ?? []) {
				if (!/\.(vue|[jt]sx)$/.test(path)) continue;
				const parts = stemOf(path).slice(folder.path.length).split('/').filter(Boolean);
				getOrInsert(names.components, folder.nameOf(parts), () => path);
			}
		}
		for (const path of scripts.flatMap((pattern) => this.scriptsAt(pattern))) {
			for (const [name, given] of this.exportsOf(path, new Set()))
				getOrInsert(names.scripts, name, () => given);
		}
	}

	private scriptsAt(pattern: string): string[] {
		const [folder = ''] = pattern.split('/*');
		const glob = pattern.slice(folder.length);
		if (!glob && !this.below.has(folder)) return this.moduleAt(folder);
		const depth = glob.includes('**') ? Infinity : Math.max(1, glob.split('/').length - 1);
		const isIndex = (path: string) => !glob.includes('/index.') || stemOf(path).endsWith('/index');
		return (this.below.get(folder) ?? []).filter(
			(path) =>
				SCRIPT.test(path) && path.slice(folder.length + 1).split('/').length <= depth && isIndex(path),
		);
	}

	private moduleAt(stem: string): string[] {
		const paths = ['', '.ts', '.js', '/index.ts', '/index.js'].map((ending) => stem + ending);
		return paths.filter((path) => this.outlines.has(path)).slice(0, 1);
	}

	/** A default export goes by the name of its file. */
	private exportsOf(path: string, seen: Set<string>): [string, Export][] {
		const outline = seen.has(path) ? undefined : this.outlines.get(path);
		if (!outline) return [];
		seen.add(path);
		const fileName = pascalCase(
			stemOf(path)
				.replace(/\/index$/, '')
				.split('/')
				.at(-1) ?? '',
		);
		const ofDefault = fileName.replace(/^./, (first) => first.toLowerCase());
		const passedOn = outline.imports
			.filter(({ reexports, specifier }) => reexports && specifier.startsWith('.'))
			.flatMap(({ specifier }) => this.moduleAt(pathFrom(folderOf(path), specifier)))
			.flatMap((inner) => this.exportsOf(inner, seen));
		return [
			...outline.exports.map(([name]): [string, Export] => [
				name === 'default' ? ofDefault : name,
				{ path, name },
			]),
			...passedOn.filter(([, { name }]) => name !== 'default'),
		];
	}
}

/** The names that a file leaves to the linker, each with the line of a use. */
function namesUsed({ calls, references = [], locals }: Outline): Map<string, number> {
	const names = new Map<string, number>();
	const seen = new Set<number>();
	for (const [line, , target] of [...calls, ...references]) {
		const waiting: Expression[] = [target];
		for (const part of waiting) {
			if (typeof part === 'string') getOrInsert(names, part, () => line);
			else if (typeof part === 'number' && !seen.has(part)) {
				seen.add(part);
				waiting.push(locals[part]?.[1] ?? null);
			} else if (
				Array.isArray(part) &&
				/^(member|call|new|instance|type|value|await|item|element)$/.test(part[0])
			)
				waiting.push(part[1] as Expression);
		}
	}
	return names;
}
