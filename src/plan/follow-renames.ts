import { dirname } from 'pathe';
import {
	type Branch,
	branchesOf,
	folderEntry,
	isOurName,
	namedApart,
	type Outline,
	partsOf,
} from '../codebase/modules/outline';
import type { Renames } from './renames';

/** After files and folders of the source were renamed. `paths` are the files that it has now. */
export function followRenames(outline: Outline, renames: Renames, paths: string[]): Outline {
	if (outline.length === 0 || renames.files.length === 0) return outline;
	const entries = new Set(paths.map(folderEntry));
	const folders = renames.folders();
	const moved = new Map(renames.files.map(({ from, to }) => [from, to]));
	for (const [from, to] of folders) if (!entries.has(`${from}/`)) moved.set(`${from}/`, `${to}/`);
	const present = new Set<string>();
	for (const path of paths)
		for (let folder = dirname(path); !present.has(folder); folder = dirname(folder)) present.add(folder);

	const branches = branchesOf(outline);
	const [known, ids] = [
		new Set(branches.flatMap(({ holds }) => holds)),
		new Set(branches.map(({ id }) => id)),
	];
	const identity = ({ id, name }: Branch) => {
		const [from, group] = partsOf(id);
		const to = present.has(from) ? undefined : folders.get(from);
		if (to === undefined || to === '.' || ids.has(to + group) || known.has(`${to}/`)) return { id, name };
		return { id: to + group, name: !group && isOurName({ id, name }) ? nameAfter(name, from, to) : name };
	};
	const follow = (branch: Branch, siblings: Branch[]): Branch => {
		const now = {
			...identity(branch),
			// Files that went into a folder which has a module join that module. The old one waits for their return.
			holds: branch.holds.map((entry) =>
				known.has(moved.get(entry) ?? entry) ? entry : (moved.get(entry) ?? entry),
			),
			modules: followAll(branch.modules),
		};
		return now.name === branch.name ? now : namedApart(now, siblings);
	};
	const followAll = (siblings: Branch[]) => siblings.map((branch) => follow(branch, siblings));
	return followAll(outline);
}

/** The names that stand in the new path where these stood in the old one, counted from its end. */
function nameAfter(name: string, from: string, to: string): string {
	if (`/${to}/`.includes(`/${name}/`) && name !== from) return name;
	const after =
		`/${from}/`.slice(`/${from}/`.lastIndexOf(`/${name}/`) + name.length + 2).split('/').length - 1;
	const names = to.split('/').slice(0, -after || undefined);
	return names.slice(-name.split('/').length).join('/') || to;
}
