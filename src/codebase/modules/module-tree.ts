import { groupBy, rankBy } from '../../base/collections';
import { getOrInsert } from '../../base/memoize';
import type { FileFacts } from '../../facts/facts';
import { folderOf, foldersAbove } from '../../facts/languages/folders';
import type { Codebase } from '../codebase';
import { decode, moduleId } from '../ids';
import { groupFiles, type GroupingContext } from './grouping';
import { type Branch, commonFolder, filesBelow, isOurName, type Outline } from './outline';

export interface Module {
	id: string;
	name: string;
	/** In the source; `''` is its root. */
	folder: string;
	/** Only a part of its folder. */
	isGroup: boolean;
	/** A subsystem or a group that the reader has not named, and so a model may. */
	takesTitle: boolean;
	parent?: Module;
	children: Module[];
	files: FileFacts[];
	/** Its own files and those of every module below it. */
	allFiles: FileFacts[];
}

/** Every file that the wiki explains, each in exactly one module. */
export class ModuleTree {
	/** In the stored order. */
	readonly top: Module[] = [];
	/** Each parent before its children. */
	readonly all: Module[] = [];
	private readonly byId = new Map<string, Module>();
	private readonly byFile = new Map<string, Module>();
	/** By folder, how many files lie directly in it, and how many in or below it. */
	private readonly sizes = new Map<string, { own: number; all: number }>();

	private constructor(
		/** What the wiki is to store. */
		readonly outline: Outline,
		private readonly codebase: Codebase,
		private readonly hasSubsystems: boolean,
	) {
		for (const { path } of codebase.files) {
			this.sizeOf(folderOf(path)).own++;
			for (const folder of foldersAbove(path)) this.sizeOf(folder).all++;
		}
	}

	/** With nothing `stored`, the files are grouped afresh. */
	static async of(stored: Outline, context: GroupingContext): Promise<ModuleTree> {
		const { tree, outline } = await groupFiles(stored, context);
		const modules = new ModuleTree(outline, context.codebase, context.grouping === 'subsystems');
		for (const branch of tree) await modules.add(branch, context.pace);
		return modules;
	}

	get(id: string): Module | undefined {
		return this.byId.get(id);
	}

	/** Undefined for a test file. */
	of(path: string): Module | undefined {
		return this.byFile.get(path);
	}

	/** The widest folders that a module has all of, and else those that it has files of. Those with the most files come first. */
	foldersOf({ allFiles }: Module): { folder: string; files: number }[] {
		const held = new Map<string, number>();
		for (const { path } of allFiles)
			for (const folder of foldersAbove(path)) held.set(folder, (held.get(folder) ?? 0) + 1);
		const widest = ({ path }: FileFacts) =>
			foldersAbove(path).findLast((folder) => held.get(folder) === this.sizeOf(folder).all) ?? folderOf(path);
		return rankBy(groupBy(allFiles, widest), ([, { length }]) => length).map(([folder, { length }]) => ({
			folder,
			files: length,
		}));
	}

	private sizeOf(folder: string) {
		return getOrInsert(this.sizes, folder, () => ({ own: 0, all: 0 }));
	}

	private async add(branch: Branch, pace: () => Promise<void>, parent?: Module): Promise<void> {
		await pace();
		const { id, name, holds, modules } = branch;
		const below = filesBelow(branch);
		const folder = commonFolder(below);
		const { own, all } = this.sizeOf(folder);
		const isOwnFiles = below.length === own && below.every((path) => folderOf(path) === folder);
		const isGroup = below.length !== all && !isOwnFiles;
		const takesTitle = (isGroup || (this.hasSubsystems && !parent)) && isOurName(branch);
		const files = holds.flatMap((path) => this.codebase.file(path) ?? []);
		const module: Module = {
			id: moduleId(id),
			name,
			folder,
			isGroup,
			takesTitle,
			parent,
			children: [],
			files,
			allFiles: [],
		};
		(parent?.children ?? this.top).push(module);
		this.all.push(module);
		this.byId.set(module.id, module);
		for (const file of files) this.byFile.set(file.path, module);
		for (const owner of lineage(module)) for (const file of files) owner.allFiles.push(file);
		for (const child of modules) await this.add(child, pace, module);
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
