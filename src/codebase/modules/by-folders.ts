import { basename, dirname } from 'pathe';
import { sortBy } from '../../base/collections';
import type { FileFacts } from '../../facts/facts';
import { splitFolder } from '../subsystems/subsystems';
import type { GroupingContext } from './grouping';
import { mostTied } from './new-files';
import { type Branch, filledIn, namedApart, type Outline, ownersIn } from './outline';

interface Folder {
	path: string;
	files: FileFacts[];
	folders: Map<string, Folder>;
}

/** The outline lists only large folders, each with its groups, and leaves the rest to the source. */
export const followsFolders = (outline: Outline): boolean =>
	outline.every(
		({ id, name, holds, modules }) =>
			id === name && holds.length === 0 && modules.every((group) => group.id.startsWith(`${id}/(`)),
	);

/** A module for each folder. A large one is split once, and keeps its groups from then on. */
export async function byFolders(stored: Outline, { codebase, project, pace }: GroupingContext) {
	const split = new Map(structuredClone(stored).map((branch) => [branch.id, branch]));

	const groupsOf = async (id: string, files: FileFacts[], beside: Branch[]): Promise<Branch[]> => {
		const paths = files.map(({ path }) => path);
		const groups = split.get(id)?.modules ?? [];
		const ownerOf = ownersIn(groups);
		const known = new Map(paths.flatMap((path) => (ownerOf(path) ? [[path, ownerOf(path)] as const] : [])));
		if (known.size === 0) {
			const found = await splitFolder(files, codebase, project, pace);
			const modules = found.map((group) => namedApart(group, beside));
			if (modules.length > 0) split.set(id, { id, name: id, holds: [], modules });
			return filledIn(modules, paths);
		}
		const homeOf = (path: string) => known.get(path);
		for (const path of paths.filter((own) => !known.has(own)))
			(mostTied([path], homeOf, codebase) ?? [...known.values()].at(-1))?.holds.push(path);
		return filledIn(groups, paths);
	};
	const branchOf = async (folder: Folder, name: string): Promise<Branch> => {
		await pace();
		const id = folder.path || '.';
		const subfolders = await below(folder);
		const groups = await groupsOf(id, folder.files, subfolders);
		const holds = groups.length > 0 ? [] : folder.files.map(({ path }) => path);
		return { id, name, holds, modules: [...groups, ...subfolders] };
	};
	const below = async ({ path, folders }: Folder): Promise<Branch[]> => {
		const branches: Branch[] = [];
		for (const child of sortBy(folders.values(), (own) => own.path).map(collapse))
			branches.push(await branchOf(child, child.path.slice(path ? path.length + 1 : 0)));
		return branches;
	};

	const root = collapse(folderTree(codebase.files));
	const name = basename(root.path) || project;
	const top = { ...root, folders: new Map<string, Folder>() };
	const own = root.files.length > 0 ? [await branchOf(top, root.folders.has(name) ? 'top level' : name)] : [];
	return { tree: [...own, ...(await below(root))], outline: [...split.values()] };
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
