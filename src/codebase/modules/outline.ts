import { basename, dirname } from 'pathe';
import { groupBy, rankBy, sortBy } from '../../base/collections';

/** A module as the reader has arranged it. */
export interface Branch {
	/** Its page's id, less `module:`. It outlasts a change of name, and so does the prose. */
	id: string;
	name: string;
	/** Paths of files. In an `Outline`, `src/cart/` is also every file directly in that folder. */
	holds: string[];
	modules: Branch[];
}

/** The reader's own grouping, in place of the one from the folders. Empty where there is none. */
export type Outline = Branch[];

export const folderEntry = (path: string) => `${dirname(path)}/`;

/** Each parent before its children. */
export function branchesOf(tree: Branch[]): Branch[] {
	return tree.flatMap((branch) => [branch, ...branchesOf(branch.modules)]);
}

export const filesBelow = (branch: Branch): string[] => branchesOf([branch]).flatMap(({ holds }) => holds);

/** Without the modules that hold nothing. */
export function pruned(tree: Branch[]): Branch[] {
	return tree
		.map((branch) => ({ ...branch, modules: pruned(branch.modules) }))
		.filter(({ holds, modules }) => holds.length + modules.length > 0);
}

export function freeId(wanted: string, tree: Branch[]): string {
	const taken = new Set(branchesOf(tree).map(({ id }) => id));
	let id = wanted;
	for (let copy = 2; taken.has(id); copy++) id = `${wanted} ${copy}`;
	return id;
}

/** The outline with each of these files in exactly one module. A folder that it does not know becomes one. */
export function filledIn(outline: Outline, paths: string[]): Branch[] {
	const owners = new Map<string, Branch>();
	const seen: Branch[] = [];
	const emptied = ({ id, name, holds, modules }: Branch): Branch => {
		const branch: Branch = { id: freeId(id, seen), name, holds: [], modules: [] };
		seen.push({ ...branch });
		for (const entry of holds) if (!owners.has(entry)) owners.set(entry, branch);
		branch.modules = modules.map(emptied);
		return branch;
	};
	const tree = outline.map(emptied);
	const above = (folder: string): Branch | undefined => {
		const outer = dirname(folder);
		if (outer === '.') return undefined;
		return branchesOf(tree).find(({ id }) => id === outer) ?? above(outer);
	};
	for (const [entry, files] of sortBy(groupBy(paths, folderEntry), ([entry]) => entry)) {
		let rest = owners.get(entry) ?? files.flatMap((path) => owners.get(path) ?? [])[0];
		if (!rest) {
			const folder = entry.slice(0, -1);
			const name = folder === '.' ? 'top level' : basename(folder);
			rest = { id: freeId(folder, tree), name, holds: [], modules: [] };
			(above(folder)?.modules ?? tree).push(rest);
		}
		for (const path of files) (owners.get(path) ?? rest).holds.push(path);
	}
	return pruned(tree);
}

/** A folder is named once, in the module that has most of its files, and its new files go there too. */
export function outlineOf(tree: Branch[]): Outline {
	const held = branchesOf(tree).flatMap((branch) => branch.holds.map((path) => ({ path, branch })));
	const owners = new Map(
		[...groupBy(held, ({ path }) => folderEntry(path))].map(([entry, files]) => [
			entry,
			rankBy(
				groupBy(files, ({ branch }) => branch),
				([, own]) => own.length,
			)[0]?.[0],
		]),
	);
	const shortened = (branch: Branch): Branch => {
		const entries = branch.holds.map((path) =>
			owners.get(folderEntry(path)) === branch ? folderEntry(path) : path,
		);
		return { ...branch, holds: [...new Set(entries)].sort(), modules: branch.modules.map(shortened) };
	};
	return pruned(tree.map(shortened));
}
