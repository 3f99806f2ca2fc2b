import type { OutlineImport } from '../../outline/outline';
import { folderOf, pathFrom } from '../folders';
import type { Sources } from '../language';

const USUAL_ROOT = /(^|\/)((lib|main|build)|(bin|tests|examples|benches)\/[^/]+)\.rs$/;

/** Which file is a module of which, as `mod` declarations say. */
export class ModuleTree {
	private readonly parents = new Map<string, string>();
	private readonly children = new Map<string, string>();

	constructor(
		private readonly sources: Sources,
		private readonly listedRoots: Set<string>,
	) {
		for (const { path, outline } of sources.files) {
			for (const entry of outline.imports) this.add(path, entry.specifier, this.declared(entry, path));
		}
		for (const { path } of sources.files)
			if (!this.parents.has(path) && !this.mayBeRoot(path)) this.adopt(path);
	}

	/** The file of a `mod name;`. */
	declared({ specifier, form }: OutlineImport, from: string): string | undefined {
		if (!form?.startsWith('mod ')) return undefined;
		const [file, beside] = [form.slice('mod '.length), folderOf(from)];
		const own = from.replace(/\.rs$/, '');
		const ownsFolder = from.endsWith('/mod.rs') || this.mayBeRoot(from);
		// A file that `#[path]` names also keeps its modules beside it.
		const stems = (ownsFolder ? [beside, own] : [own, beside]).map((folder) =>
			pathFrom(folder, specifier.replaceAll('::', '/')),
		);
		const candidates = file
			? [pathFrom(beside, file)]
			: stems.flatMap((stem) => [`${stem}.rs`, `${stem}/mod.rs`]);
		return candidates.find((path) => path !== from && this.sources.paths.has(path));
	}

	child(path: string, name: string): string | undefined {
		return this.children.get(`${path} ${name}`);
	}

	parent(path: string): string | undefined {
		return this.parents.get(path);
	}

	root(path: string): string {
		let root = path;
		for (let parent = this.parent(root); parent !== undefined; parent = this.parent(root)) root = parent;
		return root;
	}

	private mayBeRoot(path: string): boolean {
		return this.listedRoots.has(path) || USUAL_ROOT.test(path);
	}

	private add(parent: string, name: string, child: string | undefined): void {
		if (child === undefined) return;
		if (!this.child(parent, name)) this.children.set(`${parent} ${name}`, child);
		if (!this.parents.has(child) && this.root(parent) !== child) this.parents.set(child, parent);
	}

	/** A `mod` inside a macro is not seen, so the file's place has to tell. */
	private adopt(path: string): void {
		const stem = path.replace(/(\/mod)?\.rs$/, '');
		const folder = folderOf(stem);
		const candidates = [
			`${folder}.rs`,
			...['mod.rs', 'lib.rs', 'main.rs'].map((name) => pathFrom(folder, name)),
		];
		const parent = candidates.find((one) => this.sources.paths.has(one));
		if (parent !== undefined) this.add(parent, stem.slice(stem.lastIndexOf('/') + 1), path);
	}
}
