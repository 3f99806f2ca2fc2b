import { dirname } from 'pathe';
import { groupBy, rankBy, sortBy } from '../../base/collections';

/** A module, as it is stored and rearranged. */
export interface Branch {
	/** Its page's id, less `module:`. It outlasts a change of name, and so does the prose. */
	id: string;
	name: string;
	/** Paths of files. In an `Outline`, `src/cart/` is also every file directly in that folder. */
	holds: string[];
	modules: Branch[];
}

/** A wiki's stored grouping. Empty until the wiki is grouped. */
export type Outline = Branch[];

export const folderEntry = (path: string) => `${dirname(path)}/`;

/** The id of a module that we made of some files in or below a folder, and named. */
export const groupId = (folder: string, name: string) => `${folder || '.'}/(${name})`;

/** The folder in an id, and what follows it in a group's. */
export function partsOf(id: string): [folder: string, group: string] {
	const group = /\/\(.*\)( \d+)?$/.exec(id)?.[0] ?? '';
	return [id.slice(0, id.length - group.length), group];
}

/** A name that we gave stands in the id: as a group's, or among the names of its folders. */
export function isOurName({ id, name }: Pick<Branch, 'id' | 'name'>): boolean {
	const [folder, group] = partsOf(id);
	return group ? group.startsWith(`/(${name})`) : `/${folder}/`.includes(`/${name}/`);
}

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
	return claimId(wanted, new Set(branchesOf(tree).map(({ id }) => id)));
}

export function claimId(wanted: string, taken: Set<string>): string {
	let id = wanted;
	for (let copy = 2; taken.has(id); copy++) id = `${wanted} ${copy}`;
	taken.add(id);
	return id;
}

/** The branch under a name that none of its siblings has, for their notes would share a folder. */
export function namedApart(branch: Branch, siblings: Pick<Branch, 'name'>[]): Branch {
	const taken = new Set(siblings.map(({ name }) => name.toLowerCase()));
	if (!taken.has(branch.name.toLowerCase())) return branch;
	const [folder, group] = partsOf(branch.id);
	const longer = group ? `${branch.name} files` : folder.split('/').slice(-2).join('/');
	let name = longer;
	for (let copy = 2; taken.has(name.toLowerCase()); copy++) name = `${longer} ${copy}`;
	return { ...branch, name, id: group ? groupId(folder, name) : branch.id };
}

/** Of two siblings with one name, a folder keeps it before a group does. */
export function allNamedApart(tree: Branch[]): Branch[] {
	const named = new Map<Branch, Branch>();
	for (const branch of rankBy(tree, ({ id }) => (partsOf(id)[1] ? 0 : 1)))
		named.set(branch, namedApart({ ...branch, modules: allNamedApart(branch.modules) }, [...named.values()]));
	return tree.flatMap((branch) => named.get(branch) ?? []);
}

/** The innermost folder that has all these paths in or below it; `''` is the root. */
export function commonFolder([first = '', ...others]: string[]): string {
	let folder = dirname(first);
	for (const path of others)
		while (folder !== '.' && !path.startsWith(`${folder}/`)) folder = dirname(folder);
	return folder === '.' ? '' : folder;
}

/** Finds the module of a file: the first that names it, or else the first that names its folder. */
export function ownersIn(outline: Outline): (path: string) => Branch | undefined {
	const entries = branchesOf(outline).flatMap((branch) =>
		branch.holds.map((entry) => [entry, branch] as const),
	);
	const owners = new Map(entries.reverse());
	return (path) => owners.get(path) ?? owners.get(folderEntry(path));
}

/** The outline with each of these files that it covers in exactly one module. */
export function filledIn(outline: Outline, paths: string[]): Branch[] {
	const byFolder = sortBy(groupBy(paths, folderEntry), ([entry]) => entry).flatMap(([, own]) => own);
	const held = groupBy(byFolder, ownersIn(outline));
	const taken = new Set<string>();
	const filled = (branch: Branch): Branch => ({
		id: claimId(branch.id, taken),
		name: branch.name,
		holds: held.get(branch) ?? [],
		modules: branch.modules.map(filled),
	});
	return pruned(outline.map(filled));
}

/** A folder whose files are all in one module is named in place of them. */
export function outlineOf(tree: Branch[]): Outline {
	const byFolder = groupBy(tree.flatMap(filesBelow), folderEntry);
	const shortened = (branch: Branch): Branch => {
		const entries = [...groupBy(branch.holds, folderEntry)].flatMap(([entry, own]) =>
			own.length === byFolder.get(entry)?.length ? entry : own,
		);
		return { ...branch, holds: entries.sort(), modules: branch.modules.map(shortened) };
	};
	return pruned(tree.map(shortened));
}
