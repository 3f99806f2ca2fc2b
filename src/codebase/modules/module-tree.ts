import { basename, dirname } from 'pathe';
import { sortBy } from '../../base/collections';
import type { FileFacts } from '../../facts/facts';
import type { Codebase } from '../codebase';
import { decode, moduleId } from '../ids';
import { type Branch, filesBelow, filledIn, type Outline } from './outline';
import { type Groups, MAX_MODULE_FILES, regroup, splitFolder } from './split-folder';

export interface Module {
	id: string;
	name: string;
	/** In the source; `''` is its root. */
	folder: string;
	/** Only a part of its folder. */
	isGroup: boolean;
	/** The reader gave it its name. */
	isNamed?: boolean;
	parent?: Module;
	children: Module[];
	files: FileFacts[];
	/** Its own files and those of every module below it. */
	allFiles: FileFacts[];
}

/** The groups of each folder that was split. Kept, so that a refresh moves nothing. */
export type Grouping = Map<string, Groups>;

interface Folder {
	path: string;
	files: FileFacts[];
	folders: Map<string, Folder>;
}

/** Every file that the wiki explains, each in exactly one module. */
export class ModuleTree {
	readonly top: Module[] = [];
	/** Each parent before its children. */
	readonly all: Module[] = [];
	readonly grouping: Grouping = new Map();
	private readonly byId = new Map<string, Module>();
	private readonly byFile = new Map<string, Module>();

	private constructor(
		private readonly codebase: Codebase,
		private readonly kept: Grouping,
		private readonly pace: () => Promise<void>,
	) {}

	static async of(
		codebase: Codebase,
		project: string,
		{ grouping = new Map<string, Groups>(), outline }: { grouping?: Grouping; outline: Outline },
		pace: () => Promise<void>,
	) {
		const tree = new ModuleTree(codebase, grouping, pace);
		if (outline.length > 0) {
			const paths = codebase.files.map(({ path }) => path);
			for (const branch of filledIn(outline, paths)) await tree.addBranch(branch);
			return tree;
		}
		const root = collapse(folderTree(codebase.files));
		if (root.files.length > 0) {
			const name = basename(root.path) || project;
			await tree.addFolder({ ...root, folders: new Map() }, root.folders.has(name) ? 'top level' : name);
		}
		await tree.addSubfolders(root);
		return tree;
	}

	get(id: string): Module | undefined {
		return this.byId.get(id);
	}

	/** Undefined for a test file. */
	of(path: string): Module | undefined {
		return this.byFile.get(path);
	}

	private async addBranch(branch: Branch, parent?: Module): Promise<void> {
		await this.pace();
		const { id, name, holds, modules } = branch;
		const below = filesBelow(branch);
		const folder = commonFolder(below);
		const inFolder = this.codebase.files.filter(({ path }) => !folder || path.startsWith(`${folder}/`));
		const isFolder =
			inFolder.length === below.length ||
			(id === (folder || '.') && below.length === inFolder.filter(({ path }) => dirname(path) === id).length);
		const isNamed = !id.endsWith(`/(${name})`);
		const module = this.add({ id: moduleId(id), name, folder, isGroup: !isFolder, isNamed, parent });
		this.assign(
			holds.flatMap((path) => this.codebase.file(path) ?? []),
			module,
		);
		for (const child of modules) await this.addBranch(child, module);
	}

	private async addSubfolders(folder: Folder, parent?: Module): Promise<void> {
		for (const child of sortBy(folder.folders.values(), ({ path }) => path).map(collapse)) {
			await this.addFolder(child, child.path.slice(folder.path ? folder.path.length + 1 : 0), parent);
		}
	}

	private async addFolder(folder: Folder, name: string, parent?: Module): Promise<void> {
		await this.pace();
		const key = folder.path || '.';
		const module = this.add({ id: moduleId(key), name, folder: folder.path, isGroup: false, parent });
		const groups = this.groupsOf(key, folder.files);
		if (groups.size === 0) this.assign(folder.files, module);
		else this.grouping.set(key, groups);
		for (const [group, names] of groups) {
			const id = moduleId(`${key}/(${group})`);
			const members = folder.files.filter((file) => names.includes(basename(file.path)));
			this.assign(members, this.add({ id, name: group, folder: folder.path, isGroup: true, parent: module }));
		}
		await this.addSubfolders(folder, module);
	}

	private groupsOf(key: string, files: FileFacts[]): Groups {
		const kept = this.kept.get(key);
		if (kept) return regroup(kept, files, this.codebase);
		return files.length > MAX_MODULE_FILES ? splitFolder(files, this.codebase) : new Map<string, string[]>();
	}

	private add(start: Omit<Module, 'children' | 'files' | 'allFiles'>): Module {
		const module: Module = { ...start, children: [], files: [], allFiles: [] };
		(module.parent?.children ?? this.top).push(module);
		this.all.push(module);
		this.byId.set(module.id, module);
		return module;
	}

	private assign(files: FileFacts[], module: Module): void {
		for (const file of files) {
			module.files.push(file);
			this.byFile.set(file.path, module);
			for (const owner of lineage(module)) owner.allFiles.push(file);
		}
	}
}

export const hasCode = ({ allFiles }: Module): boolean => allFiles.some((file) => !file.hasNoCode);

/** From the top module down to this one. */
export function lineage(module: Module): Module[] {
	return module.parent ? [...lineage(module.parent), module] : [module];
}

/** The modules as a tree to be rearranged, with every file by its path. */
export function treeOf(modules: Module[]): Branch[] {
	return modules.map(({ id, name, files, children }) => {
		const holds = files.map(({ path }) => path);
		return { id: decode(id.slice(moduleId('').length)), name, holds, modules: treeOf(children) };
	});
}

function commonFolder([first = '', ...others]: string[]): string {
	let folder = dirname(first);
	while (folder !== '.' && !others.every((path) => path.startsWith(`${folder}/`))) folder = dirname(folder);
	return folder === '.' ? '' : folder;
}

function folderTree(files: FileFacts[]): Folder {
	const root: Folder = { path: '', files: [], folders: new Map() };
	for (const file of files) {
		let folder = root;
		for (const name of file.path.includes('/') ? dirname(file.path).split('/') : []) {
			const path = folder.path ? `${folder.path}/${name}` : name;
			const child = folder.folders.get(name) ?? { path, files: [], folders: new Map<string, Folder>() };
			folder.folders.set(name, child);
			folder = child;
		}
		folder.files.push(file);
	}
	return root;
}

/** A chain of folders that hold nothing but the next one is one module. */
function collapse(folder: Folder): Folder {
	const [only, ...others] = folder.folders.values();
	return only && others.length === 0 && folder.files.length === 0 ? collapse(only) : folder;
}
