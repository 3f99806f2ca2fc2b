import { addTo, unique } from '../../../base/collections';
import { getOrInsert } from '../../../base/memoize';
import { nameOf } from '../../../base/vault-path';
import { isTestFile } from '../../files/test-files';
import { type Layout, PYTHON_LAYOUTS } from '../../project/ecosystems/python-layout';
import { FormatError } from '../../project/syntax/formats';
import { folderOf, foldersAbove, pathFrom } from '../folders';
import type { Sources } from '../language';

/** A folder with a manifest. */
interface Project {
	folder: string;
	name?: string;
	/** The words of its manifests, among which are the names of the projects that it needs. */
	words: Set<string>;
}

/** A folder on the interpreter's path once a project is installed. */
interface Root {
	folder: string;
	project: Project;
}

const normalize = (name: string) => name.toLowerCase().replace(/[-_.]+/g, '-');

/** The source's Python projects, and where their manifests say that their modules are. */
export class Workspace {
	private readonly projects = new Map<string, Project>();
	private readonly roots = new Map<string, Root[]>();
	/** By the name of a top-level module in them. */
	private readonly rootsWith = new Map<string, Set<Root>>();
	/** Packages whose folder has another name, by their top-level name. */
	private readonly renamed = new Map<string, Layout['folders']>();

	static async read(sources: Sources): Promise<Workspace> {
		const workspace = new Workspace();
		for (const path of sources.paths) {
			const read = PYTHON_LAYOUTS.get(nameOf(path));
			if (read) workspace.addManifest(path, await sources.read(path), read);
		}
		for (const { path } of sources.files) {
			for (const root of foldersAbove(path).flatMap((folder) => workspace.roots.get(folder) ?? [])) {
				const [top = ''] = below(root.folder, path).split(/[/.]/, 1);
				getOrInsert(workspace.rootsWith, top, () => new Set()).add(root);
			}
		}
		return workspace;
	}

	private addManifest(path: string, text: string, read: (text: string) => Layout): void {
		const home = folderOf(path);
		const project = getOrInsert(this.projects, home, () => ({ folder: home, words: new Set<string>() }));
		for (const word of text.match(/[\w.-]+/g) ?? []) project.words.add(normalize(word));
		let layout: Layout = { folders: [] };
		try {
			layout = read(text);
		} catch (error) {
			// The project's facts report a broken manifest.
			if (!(error instanceof FormatError)) throw error;
		}
		project.name ??= layout.name && normalize(layout.name);
		for (const { name, folder } of [
			...layout.folders,
			...['src', ''].map((usual) => ({ name: '', folder: usual })),
		]) {
			const place = pathFrom(home, folder);
			if (name) addTo(this.renamed, name.split('.', 1)[0] ?? '', { name, folder: place });
			else addTo(this.roots, place, { folder: place, project });
		}
	}

	/** The paths, without an ending, that a module may have for a file. Those of the file's own projects come first. */
	stemsOf(specifier: string, from: string): string[] {
		const [top = ''] = specifier.split('.', 1);
		const stem = specifier.replaceAll('.', '/');
		const renamed = (this.renamed.get(top) ?? [])
			.filter(({ name }) => `${specifier}.`.startsWith(`${name}.`))
			.map(({ name, folder }) => pathFrom(folder, stem.slice(name.length)));
		const roots = [...(this.rootsWith.get(top) ?? [])];
		if (roots.length === 0) return renamed;
		const own = foldersAbove(from).flatMap((folder) => this.projects.get(folder) ?? []);
		const isNeeded = ({ name }: Project) => name !== undefined && own.some(({ words }) => words.has(name));
		// A lone name, such as `config` or `redis`, is another project's only for those that ask for that project.
		const isFound = ({ folder }: Project) => specifier !== top && !isTestFile(`${folder}/`);
		const visible = [
			...own.flatMap((project) => roots.filter((root) => root.project === project)),
			...roots.filter(({ project }) => isNeeded(project)),
			...roots.filter(({ project }) => isFound(project)),
		];
		return [...renamed, ...unique(visible).map(({ folder }) => pathFrom(folder, stem))];
	}

	/** What a folder is called as a package, where it lies below a root. */
	packageNameOf(folder: string): string | undefined {
		const root = foldersAbove(folder).find((above) => this.roots.has(above));
		return root === undefined || this.roots.has(folder)
			? undefined
			: below(root, folder).replaceAll('/', '.');
	}

	/** Whether several projects have a top-level module of this name. */
	isShared(top: string): boolean {
		return unique(Array.from(this.rootsWith.get(top) ?? [], ({ folder }) => folder)).length > 1;
	}

	/** The folders of a namespace package in every project, since each may add modules to it. */
	portionsOf(folder: string): string[] {
		const name = this.packageNameOf(folder) ?? '';
		const roots = this.rootsWith.get(name.split('.', 1)[0] ?? '') ?? [];
		return Array.from(roots, (root) => pathFrom(root.folder, name.replaceAll('.', '/')));
	}
}

function below(folder: string, path: string): string {
	return folder ? path.slice(folder.length + 1) : path;
}
